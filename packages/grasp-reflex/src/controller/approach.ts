import { highestGripOf } from './demand.js';
import { clamp } from './maths.js';
import type { Closure, Feel, Moment, ReflexSettings } from './types.js';

/** The goal runs no further ahead of the fingers, so a slow or blocked gripper stores up no squeeze. */
const MAX_LEAD = 0.1;
/** One pad usually touches first. The fingers then go on at this share of their speed, and push the object to the middle. */
const CAREFUL_SHARE = 0.4;
/** An object that does not give way to this many light grips, or to half the cap, is gripped where it is. */
const MAX_PUSH = { lightGrips: 5, capShare: 0.5 };

export function closingSpeedOf({ closingSpeedPerSec, maxForce, fullSpeedForce = 0 }: ReflexSettings): number {
  const share = maxForce < fullSpeedForce ? maxForce / fullSpeedForce : 1;
  return share * closingSpeedPerSec;
}

export function hasFoundObject({ minForce, maxForce }: ReflexSettings, feel: Feel): boolean {
  const maxPush = Math.min(MAX_PUSH.lightGrips * minForce, MAX_PUSH.capShare * maxForce);
  return feel.touchingCount === feel.padCount || feel.maxNormal > maxPush;
}

/** The next goal of fingers that seek the object. */
export function approach(
  settings: ReflexSettings,
  { feel, closure, goal, stepSec }: Moment,
  isNear: boolean,
): Closure {
  if (feel.maxNormal >= highestGripOf(settings)) return goal;
  const speedShare = isNear ? CAREFUL_SHARE : 1;
  const step = speedShare * closingSpeedOf(settings) * stepSec;
  const nextGoal = Math.min(goal + step, closure + MAX_LEAD);
  return clamp(nextGoal, 0, 1);
}
