import { highestGripOf } from './demand.js';
import { clamp } from './maths.js';
import type { Closure, TouchSummary, Moment, ReflexSettings, ReflexState } from './types.js';

/** The goal runs no further ahead of the fingers, so a slow or blocked gripper stores up no squeeze. */
const MAX_LEAD = 0.1;
/** One pad usually touches first. The fingers then go on at this share of their speed, and push the object to the middle. */
const CAREFUL_SHARE = 0.4;
/** Fingers that stand still for longer may be taking their goals late, and would then rush at the object. */
const MAX_WAIT_SEC = 0.1;
/** The goal of such fingers only creeps on, by this share of the travel in a second. */
const CREEP_PER_SEC = 0.04;
/** An object that does not give way to this many light grips, or to half the cap, is gripped where it is. */
const MAX_PUSH = { lightGrips: 5, capShare: 0.5 };

export function closingSpeedOf({ closingSpeedPerSec, maxForce, fullSpeedForce = 0 }: ReflexSettings): number {
  const share = maxForce < fullSpeedForce ? maxForce / fullSpeedForce : 1;
  return share * closingSpeedPerSec;
}

export function hasFoundObject({ minForce, maxForce }: ReflexSettings, touch: TouchSummary): boolean {
  const maxPush = Math.min(MAX_PUSH.lightGrips * minForce, MAX_PUSH.capShare * maxForce);
  return touch.touchingCount === touch.padCount || touch.maxNormal > maxPush;
}

/** It goes by the joint states' own times, because a slow stream of them shows no standstill. */
function areFingersWaiting({ position, lastProgress }: ReflexState): boolean {
  if (position === undefined || lastProgress === undefined) return false;
  return position.timeSec - lastProgress.timeSec > MAX_WAIT_SEC;
}

function seekingSpeedOf(settings: ReflexSettings, state: ReflexState, touch: TouchSummary): number {
  const fullSpeedPerSec = closingSpeedOf(settings);
  const carefulSpeedPerSec = CAREFUL_SHARE * fullSpeedPerSec;
  if (state.grip !== undefined) return carefulSpeedPerSec;
  const speedPerSec = touch.touchingCount > 0 ? carefulSpeedPerSec : fullSpeedPerSec;
  return areFingersWaiting(state) ? Math.min(speedPerSec, CREEP_PER_SEC) : speedPerSec;
}

/** The next goal of fingers that seek the object. */
export function approach(
  settings: ReflexSettings,
  state: ReflexState,
  { touch, closure, goal, stepSec }: Moment,
): Closure {
  if (touch.maxNormal >= highestGripOf(settings)) return goal;
  const step = seekingSpeedOf(settings, state, touch) * stepSec;
  const nextGoal = Math.min(goal + step, closure + MAX_LEAD);
  return clamp(nextGoal, 0, 1);
}
