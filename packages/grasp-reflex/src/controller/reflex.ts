import { summariseTouch, isRead } from './touch-summary.js';
import { isGripping, whyBlind, whyNotGrasp } from './guards.js';
import { clamp } from './maths.js';
import { stepClosing, stepHolding } from './phases.js';
import type { Closure, TouchSummary, PadSample, ReflexEvent, ReflexSettings, ReflexState } from './types.js';
import { trustAfterFrame, trustAfterPosition } from './zero-trust.js';

export { whyNotGrasp } from './guards.js';

/** After a late frame the fingers do not make up for lost time. */
const MAX_STEP_SEC = 0.05;
/** Fingers that are further than this from the last goal have been moved by someone else. */
const MAX_RESUME_DISTANCE = 0.25;

export const INITIAL_STATE: ReflexState = {
  phase: 'open',
  reason: '',
  goal: undefined,
  touch: undefined,
  touchProblem: undefined,
  position: undefined,
  lastProgress: undefined,
  grip: undefined,
  zero: { kind: 'doubted' },
};

/** A fault keeps the goal, so a held object stays held. Only a new grasp or a release ends it. */
function failIfGripping(state: ReflexState, reason: string | undefined): ReflexState {
  return reason !== undefined && isGripping(state.phase) ? { ...state, phase: 'fault', reason } : state;
}

function onReadFrame(settings: ReflexSettings, before: ReflexState, touch: TouchSummary): ReflexState {
  const state = { ...before, touch, touchProblem: undefined, zero: trustAfterFrame(before, touch) };
  const { phase, position, goal, grip } = state;
  if (position === undefined || goal === undefined || before.touch === undefined) return state;
  const stepSec = clamp(touch.timeSec - before.touch.timeSec, 0, MAX_STEP_SEC);
  const moment = { touch, closure: position.closure, goal, stepSec };
  const isFirstTouch = touch.touchingCount > 0 && before.touch.touchingCount === 0;
  if (phase === 'closing') return stepClosing(settings, state, moment, isFirstTouch);
  if (phase === 'holding' && grip !== undefined) return stepHolding(settings, state, moment, grip);
  return state;
}

function onTouch(
  settings: ReflexSettings,
  state: ReflexState,
  pads: readonly (PadSample | undefined)[],
  timeSec: number,
): ReflexState {
  const isZeroing = pads.some((pad) => pad?.isZeroing);
  if (!isZeroing && pads.length > 0 && pads.every(isRead))
    return onReadFrame(settings, state, summariseTouch(pads, timeSec));
  const touchProblem = isZeroing ? 'A pad is zeroing' : 'A pad is missing';
  const noted: ReflexState = isZeroing ? { ...state, zero: { kind: 'doubted' } } : state;
  return failIfGripping({ ...noted, touchProblem }, touchProblem);
}

function onPosition(state: ReflexState, closure: Closure, timeSec: number): ReflexState {
  if (!Number.isFinite(closure)) return state;
  const placed = { ...state, position: { closure, timeSec } };
  return { ...placed, zero: trustAfterPosition(placed, timeSec) };
}

function onRelease(state: ReflexState): ReflexState {
  return { ...state, phase: 'open', reason: '', goal: 0, grip: undefined };
}

function onGrasp(state: ReflexState, timeSec: number): ReflexState {
  const { position, goal, grip } = state;
  if (isGripping(state.phase) || position === undefined || whyNotGrasp(state, timeSec) !== undefined)
    return state;
  const closing: ReflexState = { ...state, phase: 'closing', reason: '', lastProgress: undefined };
  // Starting again from where the fingers are would slacken a grip that a fault has kept.
  const isStillGripping =
    grip !== undefined && goal !== undefined && Math.abs(goal - position.closure) <= MAX_RESUME_DISTANCE;
  return isStillGripping ? closing : { ...closing, goal: clamp(position.closure, 0, 1), grip: undefined };
}

/** The controller. It is a pure function: the same settings, state and event always give the same next state. */
export function stepReflex(settings: ReflexSettings, before: ReflexState, event: ReflexEvent): ReflexState {
  const { timeSec } = event;
  // This comes first, so that a reading at the end of a silence cannot hide it.
  const state = failIfGripping(before, whyBlind(before, timeSec));
  switch (event.kind) {
    case 'touch':
      return onTouch(settings, state, event.pads, timeSec);
    case 'position':
      return onPosition(state, event.closure, timeSec);
    case 'tick':
      return state;
    case 'grasp':
      return onGrasp(state, timeSec);
    case 'release':
      return onRelease(state);
    case 'fail':
      return failIfGripping(state, event.reason);
  }
}
