// A busy driver may take its goals late while the sensors go on. Whatever the goal gains meanwhile arrives as one blow,
// so it may run only a little ahead of the fingers' last answer: a movement, or a change of the force.
import { highestGripOf, lightestGripOf } from './demand.js';
import { follow } from './maths.js';
import type { Answer, Closure, TouchSummary, Grip, Moment, ReflexSettings } from './types.js';

/** Smaller changes are noise. They are shares of the travel, and of the force. */
const MIN_CHANGE = { travel: 0.003, force: 0.1 };
/** The goals that have had no answer may add up to this share of the room below the cap. */
const HEADROOM_SHARE = 0.5;
/**
 * A smaller step may get no answer even from a sound servo, because of its friction. So this share of the travel is
 * allowed as long as it stays under the cap, and always for the first grip, when the stiffness is only a guess.
 */
const SMALL_STEP = 0.03;
/** Fingers that are late make any object seem soft. So this stiffness falls slowly, and only while they answer. */
const SOFTENING_SEC = 0.5;

export function answerOf({ touch, closure }: Moment, laggedGoal: Closure, forcePerTravel: number): Answer {
  return { closure, force: touch.maxNormal, laggedGoal, forcePerTravel };
}

export function updateAnswer({ minForce }: ReflexSettings, grip: Grip, moment: Moment): Answer {
  const { touch, closure, stepSec } = moment;
  const last = grip.answer;
  const hasMoved = Math.abs(closure - last.closure) > MIN_CHANGE.travel;
  const minForceChange = MIN_CHANGE.force * Math.max(last.force, minForce);
  const hasForceChanged = Math.abs(touch.maxNormal - last.force) > minForceChange;
  if (!hasMoved && !hasForceChanged) return last;

  const learnt = grip.stiffness.forcePerTravel;
  const softened = follow(last.forcePerTravel, 0, stepSec, SOFTENING_SEC);
  return answerOf(moment, grip.laggedGoal, Math.max(learnt, softened));
}

/** How far the goal may close before the fingers answer again. */
export function furthestGoalOf(settings: ReflexSettings, last: Answer, touch: TouchSummary): Closure {
  const headroom = highestGripOf(settings) - last.force;
  const safeTravel = (HEADROOM_SHARE * headroom) / last.forcePerTravel;

  const travelToCap = (settings.maxForce - last.force) / last.forcePerTravel;
  const hasFirstGrip = touch.meanNormal >= lightestGripOf(settings, touch);
  const smallTravel = hasFirstGrip ? Math.min(SMALL_STEP, travelToCap) : SMALL_STEP;
  return last.laggedGoal + Math.max(safeTravel, smallTravel);
}
