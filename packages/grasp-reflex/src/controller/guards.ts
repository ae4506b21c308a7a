import type { GraspPhase, ReflexState } from './types.js';

/** A busy computer delays some frames by over 80 ms. With a tick every 20 ms, a fault still comes within 0.3 s. */
export const MAX_SILENCE_SEC = 0.25;
/** A position this far outside the travel shows that the open and closed positions belong to another gripper or unit. */
const MAX_OVERTRAVEL = 0.25;

export const isGripping = (phase: GraspPhase): boolean => phase === 'closing' || phase === 'holding';

/** Why the readings at this time cannot steer the fingers, if they cannot. */
export function whyBlind(
  { touchProblem, touch, position }: ReflexState,
  timeSec: number,
): string | undefined {
  if (touchProblem !== undefined) return touchProblem;
  if (touch === undefined) return 'No touch has been heard';
  if (timeSec - touch.timeSec > MAX_SILENCE_SEC) return 'Touch fell silent';
  if (position === undefined) return "The fingers' position has not been heard";
  if (timeSec - position.timeSec > MAX_SILENCE_SEC) return 'The joint states fell silent';
  const isInTravel = position.closure > -MAX_OVERTRAVEL && position.closure < 1 + MAX_OVERTRAVEL;
  return isInTravel ? undefined : 'The fingers are far outside the open and closed positions';
}

/** Why a `grasp` event at this time would be ignored, if it would. */
export function whyNotGrasp(state: ReflexState, timeSec: number): string | undefined {
  const blindness = whyBlind(state, timeSec);
  if (blindness !== undefined) return blindness;
  if (state.zero.kind === 'trusted') return undefined;
  const wayOut =
    state.goal === 0
      ? 'Wait for the fingers to open. If they stop short, set open_position to where they stop'
      : 'Release first, which drops whatever is held';
  return `The fingers have not been seen open since the pads may have been zeroed, so the pads may read too little. ${wayOut}`;
}
