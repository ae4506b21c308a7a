import { approach, closingSpeedOf, hasFoundObject } from './approach.js';
import { lightestGripOf } from './demand.js';
import { squeeze, startGrip, updateGrip } from './grip.js';
import type { Grip, Moment, ReflexSettings, ReflexState } from './types.js';

/** Before the arm may lift, the pads have touched for this long, and bear this share of the lightest grip. */
const SEATED = { seconds: 0.15, share: 0.85 };
/** A shorter gap is chatter. */
const LOST_SEC = 0.1;
/** A soft object needs much travel for little force, so a grip may tighten this many times as fast as the fingers close. */
const TIGHTENING_SPEED_FACTOR = 3;
/** Fingers that move less than this share of their travel in this time have stopped. */
const STALL = { travel: 0.005, seconds: 1 };
/** A driver may take a moment to wake. Fingers that stand still for this long, short of any object, are blocked or ignored. */
const MAX_STANDSTILL_SEC = 5;
/** Fingers count as closed from `atOnce` on. Fingers that have stopped count as closed from `ifStalled` on. */
const CLOSED = { atOnce: 0.99, ifStalled: 0.9 };

function withProgress(state: ReflexState, { touch, closure }: Moment): ReflexState {
  const hasMoved =
    state.lastProgress === undefined || Math.abs(closure - state.lastProgress.closure) > STALL.travel;
  const isStart = state.lastProgress === undefined;
  return hasMoved ? { ...state, lastProgress: { closure, timeSec: touch.timeSec, isStart } } : state;
}

function standstillSecOf({ lastProgress }: ReflexState, { touch }: Moment): number {
  return lastProgress === undefined ? 0 : touch.timeSec - lastProgress.timeSec;
}

function standstillReasonOf({ lastProgress }: ReflexState): string {
  return lastProgress?.isStart === true
    ? 'The fingers never moved. They are blocked, or their controller does not hear or obey the goals'
    : 'The fingers stopped before they had gripped anything';
}

function seek(settings: ReflexSettings, state: ReflexState, moment: Moment): ReflexState {
  const { touch, closure } = moment;
  const standstillSec = standstillSecOf(state, moment);
  const hasStalled = standstillSec > STALL.seconds;
  const closedFrom = hasStalled ? CLOSED.ifStalled : CLOSED.atOnce;
  const isClosed = closure >= closedFrom;
  if (isClosed && touch.touchingCount === 0)
    return { ...state, phase: 'empty', reason: 'The fingers closed on nothing', grip: undefined };
  if (standstillSec > MAX_STANDSTILL_SEC)
    return { ...state, phase: 'fault', reason: standstillReasonOf(state) };
  return { ...state, goal: approach(settings, state, moment) };
}

function seat(settings: ReflexSettings, state: ReflexState, moment: Moment, grip: Grip): ReflexState {
  const isFirmEnough = moment.touch.meanNormal >= SEATED.share * lightestGripOf(settings, moment.touch);
  const isSeated = isFirmEnough && grip.touchingSec >= SEATED.seconds;
  const goal = squeeze(settings, grip, moment, closingSpeedOf(settings));
  if (standstillSecOf(state, moment) > MAX_STANDSTILL_SEC && !isSeated)
    return { ...state, phase: 'fault', reason: 'The fingers cannot reach the lightest grip', grip };
  // Fingers that touch and can close no further grip as well as they ever will.
  const isAtEnd = goal === 1 && standstillSecOf(state, moment) > STALL.seconds;
  const phase = isSeated || isAtEnd ? 'holding' : 'closing';
  return { ...state, phase, goal, grip };
}

export function stepClosing(
  settings: ReflexSettings,
  before: ReflexState,
  moment: Moment,
  isFirstTouch: boolean,
): ReflexState {
  const state = withProgress(before, moment);
  // The goal ran ahead of the moving fingers. Taking it back to where they are makes the first touch a light one.
  const stoppedGoal = Math.max(0, Math.min(moment.goal, moment.closure));
  if (state.grip === undefined) {
    if (hasFoundObject(settings, moment.touch))
      return { ...state, goal: stoppedGoal, grip: startGrip(settings, moment) };
    return isFirstTouch ? { ...state, goal: stoppedGoal } : seek(settings, state, moment);
  }
  const grip = updateGrip(settings, state.grip, moment);
  if (moment.touch.touchingCount === 0) return seek(settings, { ...state, grip }, moment);
  return seat(settings, state, moment, grip);
}

export function stepHolding(
  settings: ReflexSettings,
  state: ReflexState,
  moment: Moment,
  before: Grip,
): ReflexState {
  const grip = updateGrip(settings, before, moment);
  if (grip.untouchedSec >= LOST_SEC)
    return { ...state, phase: 'lost', reason: 'The object left the fingers', grip: undefined };
  if (moment.touch.touchingCount === 0) return { ...state, grip };
  const maxSpeedPerSec = TIGHTENING_SPEED_FACTOR * closingSpeedOf(settings);
  return { ...state, grip, goal: squeeze(settings, grip, moment, maxSpeedPerSec) };
}
