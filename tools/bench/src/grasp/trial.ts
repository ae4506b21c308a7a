import {
  leastForceN,
  randomThing,
  SHAKE_M_PER_SEC2,
  type Motion,
  type Thing,
  type Truth,
} from '@taxelkit/sim-gripper/internal';

export const CAP_N = 20;
/** A controller must aim somewhat below its cap. */
const USABLE_CAP_SHARE = 0.92;
/** A fragile thing must stand this multiple of the least grip that holds it. */
const CRUSH_MARGIN = 1.5;
export const MAX_SLID_M = 0.01;
/** Lower seeds are for tuning. */
const FIRST_SEED = 1000;

export const MOTIONS: readonly Motion[] = ['lifting', 'shaking', 'filling'];
/** A thing must also stay put for this long after the last motion. */
export const LAST_HOLD_SEC = 0.5;

/** It looks only at the thing, and at no controller. */
function canBeHeld(thing: Thing): boolean {
  const neededN = leastForceN({ ...thing, massKg: 2 * thing.massKg }, SHAKE_M_PER_SEC2);
  return neededN <= USABLE_CAP_SHARE * CAP_N && CRUSH_MARGIN * neededN <= thing.crushForceN;
}

export function trialThings(count: number): Thing[] {
  const things: Thing[] = [];
  for (let seed = FIRST_SEED; things.length < count; seed++) {
    const thing = randomThing(seed);
    if (canBeHeld(thing)) things.push(thing);
  }
  return things;
}

export const hasFailed = ({ isCrushed, slidM }: Truth): boolean => isCrushed || slidM >= MAX_SLID_M;

export interface Outcome {
  isHeld: boolean;
  /** The mean grip over the mean of the least that holds. */
  gripRatio: number;
  peakForceN: number;
}

/** `truths` are evenly spaced, from the start of the lift to the end. */
export function outcomeOf(truths: readonly Truth[]): Outcome {
  const gripSumN = truths.reduce((sum, truth) => sum + truth.gripForceN, 0);
  const leastSumN = truths.reduce((sum, truth) => sum + truth.leastForceN, 0);
  return {
    isHeld: !truths.some(hasFailed),
    gripRatio: gripSumN / leastSumN,
    peakForceN: Math.max(...truths.map((truth) => truth.peakForceN)),
  };
}
