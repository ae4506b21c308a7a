// Pads that were zeroed with an object between them read too little, so the cap would not hold.
import type { Closure, ReflexState } from './types.js';

/** Fingers that are this near to their open position press on nothing. */
const OPEN_CLOSURE = 0.03;

export function mayHaveFalseZero({ wasZeroedUnderLoad, phase, grip, feel }: ReflexState): boolean {
  // A touch processor that restarts zeroes its pads, and may do so unseen. The object then seems to have gone.
  const hasVanished = phase === 'fault' && grip !== undefined && feel?.touchingCount === 0;
  return wasZeroedUnderLoad || hasVanished;
}

/** For a frame in which a pad is zeroing. After a release, a pad with a false zero takes a new one by itself. */
export function noteZeroing(state: ReflexState): ReflexState {
  const isReleased = state.phase === 'open' && state.goal !== undefined;
  if (isReleased) {
    const hasJustBegun = state.touchProblem === undefined;
    return hasJustBegun ? { ...state, wasZeroedUnderLoad: false } : state;
  }
  const wasTouching = state.feel !== undefined && state.feel.touchingCount > 0;
  const wasLoaded = wasTouching || state.grip !== undefined;
  return wasLoaded ? { ...state, wasZeroedUnderLoad: true } : state;
}

/** A release alone does not take the load off the pads, because a grasp may follow before the fingers have moved. */
export function noteClosure(state: ReflexState, closure: Closure): ReflexState {
  const hasOpened = state.phase === 'open' && closure <= OPEN_CLOSURE;
  return hasOpened ? { ...state, wasZeroedUnderLoad: false } : state;
}
