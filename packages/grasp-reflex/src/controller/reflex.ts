import { startGrip, stepGrip, TUNE } from './grip.js';
import type { Closure, Feel, PadSample, ReflexEvent, ReflexSettings, ReflexState } from './types.js';

/** A busy computer delays some frames by over 80 ms. With a tick every 20 ms, a fault still comes within 0.3 s. */
const MAX_SILENCE_SEC = 0.25;

export const INITIAL_STATE: ReflexState = { phase: 'open', reason: '', goal: undefined, feel: undefined, touchProblem: undefined, position: undefined, grip: undefined, isZeroDoubtful: false, progress: { closure: 0, timeSec: 0 } };

const isMoving = ({ phase }: ReflexState): boolean => phase === 'closing' || phase === 'holding';

function problemAt(state: ReflexState, timeSec: number): string | undefined {
  if (state.touchProblem !== undefined) return state.touchProblem;
  if (state.feel === undefined || timeSec - state.feel.timeSec > MAX_SILENCE_SEC) return 'Touch is silent';
  if (state.position === undefined || timeSec - state.position.timeSec > MAX_SILENCE_SEC) return 'The joint states are silent';
  return undefined;
}

/** Why a `grasp` event at this time would be ignored, if it would. */
export function whyNotGrasp(state: ReflexState, timeSec: number): string | undefined {
  return problemAt(state, timeSec);
}

function feelOf(pads: readonly PadSample[], timeSec: number): Feel {
  const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
  return { timeSec, padCount: pads.length, touchingCount: pads.filter((pad) => pad.isInContact).length, meanNormal: mean(pads.map((pad) => pad.normal)), maxNormal: Math.max(...pads.map((pad) => pad.normal)), meanShear: mean(pads.map((pad) => pad.shear || 0)) };
}

function onTouch(settings: ReflexSettings, before: ReflexState, feel: Feel): ReflexState {
  const state = { ...before, feel, touchProblem: undefined };
  if (!isMoving(state) || state.position === undefined || state.goal === undefined || before.feel === undefined) return state;
  const dt = Math.min(0.05, feel.timeSec - before.feel.timeSec);
  const { closure } = state.position;
  const limited = (goal: Closure): Closure => Math.max(0, Math.min(1, goal));
  if (feel.touchingCount === 0 && state.phase === 'holding') return { ...state, phase: 'lost', reason: 'Contact ended' };
  if (state.grip === undefined) {
    if (feel.touchingCount === feel.padCount || feel.maxNormal > 0.5 * settings.maxForce) return { ...state, goal: closure, grip: startGrip(settings, feel, closure) };
    if (feel.touchingCount === 0 && state.goal >= 1 && closure > 0.99) return { ...state, phase: 'empty' };
    const slow = feel.touchingCount > 0 ? TUNE.slow : 1;
    const from = feel.touchingCount > 0 && before.feel.touchingCount === 0 ? closure : state.goal;
    return { ...state, goal: limited(Math.min(closure + TUNE.lead, from + slow * settings.closingSpeedPerSec * dt)) };
  }
  const { grip, goal } = stepGrip(settings, state.grip, feel, closure, state.goal, dt);
  const isSeated = feel.meanNormal > 0.85 * settings.minForce;
  return { ...state, grip, goal: limited(goal), phase: isSeated ? 'holding' : state.phase };
}

/** The controller. It is a pure function: the same settings, state and event always give the same next state. */
export function stepReflex(settings: ReflexSettings, given: ReflexState, event: ReflexEvent): ReflexState {
  const problem = event.kind === 'fail' ? event.reason : problemAt(given, event.timeSec);
  const state: ReflexState = isMoving(given) && problem !== undefined ? { ...given, phase: 'fault', reason: problem } : given;
  switch (event.kind) {
    case 'touch': {
      const pads = event.pads.filter((pad) => pad !== undefined);
      if (pads.length < event.pads.length || pads.some((pad) => pad.isZeroing)) return { ...state, touchProblem: 'A pad is missing or zeroing' };
      return onTouch(settings, state, feelOf(pads, event.timeSec));
    }
    case 'position':
      return { ...state, position: { closure: event.closure, timeSec: event.timeSec } };
    case 'grasp':
      if (problem !== undefined || isMoving(state)) return state;
      return { ...state, phase: 'closing', reason: '', goal: state.position?.closure, grip: undefined };
    case 'release':
      return { ...state, phase: 'open', reason: '', goal: 0, grip: undefined };
    case 'tick':
    case 'fail':
      return state;
  }
}
