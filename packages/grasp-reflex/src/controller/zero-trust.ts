// Pads that were zeroed with an object between them read too little, so the cap would not hold. Any program on the way from
// the skin may zero them, also before this controller started or while it heard nothing. So trust must be earned.
import { MAX_SILENCE_SEC } from './guards.js';
import type { Closure, TouchSummary, ReflexState, ZeroTrust } from './types.js';

/**
 * Fingers that are this near to their open position press on nothing. Without a release they must be nearer, because an
 * earlier run may have left them on a wide object.
 */
const OPEN_CLOSURE = { afterRelease: 0.03, asFound: 0.01 };
/** A new zero would hide all of a load. One that still shows this share of its size has its old zero. */
const MIN_KEPT_LOAD_SHARE = 0.7;
/** Fingers that have closed by less than this share of their travel have stood still. */
const STANDSTILL_TRAVEL = 0.002;

function freshClosureOf({ position }: ReflexState, timeSec: number): Closure | undefined {
  const isFresh = position !== undefined && timeSec - position.timeSec <= MAX_SILENCE_SEC;
  return isFresh ? position.closure : undefined;
}

function areFingersOpen(state: ReflexState, timeSec: number): boolean {
  const isReleased = state.phase === 'open' && state.goal === 0;
  const limit = isReleased ? OPEN_CLOSURE.afterRelease : OPEN_CLOSURE.asFound;
  const closure = freshClosureOf(state, timeSec);
  return state.grip === undefined && closure !== undefined && closure <= limit;
}

/** Whether the readings on both sides of a silence rule out that the pads were zeroed under load in it. */
function hasZeroOutlastedSilence(before: ReflexState, earlier: TouchSummary, touch: TouchSummary): boolean {
  if (earlier.touchingCount > 0) {
    const hasKeptLoad = touch.meanNormal >= MIN_KEPT_LOAD_SHARE * earlier.meanNormal;
    return hasKeptLoad && touch.touchingCount >= earlier.touchingCount;
  }
  const closure = freshClosureOf(before, touch.timeSec);
  if (closure === undefined || before.zero.kind !== 'trusted') return false;
  return closure <= before.zero.closureAtLastFrame + STANDSTILL_TRAVEL;
}

function keepsTrust(before: ReflexState, touch: TouchSummary): boolean {
  if (before.zero.kind !== 'trusted' || before.touch === undefined) return false;
  // Zeroing takes a quarter of a second, so a shorter silence cannot hide it.
  const wasSilent = touch.timeSec - before.touch.timeSec > MAX_SILENCE_SEC;
  return !wasSilent || hasZeroOutlastedSilence(before, before.touch, touch);
}

/** For a frame in which every pad has a reading. A pad with a false zero takes a new one by itself once its load has gone. */
export function trustAfterFrame(before: ReflexState, touch: TouchSummary): ZeroTrust {
  const { position } = before;
  const isTrusted = areFingersOpen(before, touch.timeSec) || keepsTrust(before, touch);
  if (!isTrusted || position === undefined) return { kind: 'doubted' };
  return { kind: 'trusted', closureAtLastFrame: position.closure };
}

/** For a state that has just got a position. Open fingers prove something only while the pads are being read. */
export function trustAfterPosition(state: ReflexState, timeSec: number): ZeroTrust {
  const { touch, touchProblem, position, zero } = state;
  if (zero.kind === 'trusted' || touch === undefined || position === undefined) return zero;
  const arePadsRead = touchProblem === undefined && timeSec - touch.timeSec <= MAX_SILENCE_SEC;
  return arePadsRead && areFingersOpen(state, timeSec)
    ? { kind: 'trusted', closureAtLastFrame: position.closure }
    : zero;
}
