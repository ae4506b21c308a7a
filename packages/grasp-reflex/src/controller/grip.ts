import { answerOf, furthestGoalOf, updateAnswer } from './answer.js';
import { highestGripOf, lightestGripOf, updateDemand } from './demand.js';
import { clamp, follow } from './maths.js';
import { guessStiffness, learnStiffness } from './stiffness.js';
import type { Closure, TouchSummary, Grip, Moment, ReflexSettings } from './types.js';

/** About how long a new goal takes to show in the readings. */
const RESPONSE_SEC = 0.075;
/** The readings of a new contact still show the approach for this long, and tell nothing of the stiffness. */
const SETTLING_SEC = 0.15;
/** The share of a wrong force that is corrected within that time. Tightening is quick, and easing is slow. */
const CORRECTION = { tighten: 0.8, ease: 0.1 };
/** Only this share of the room below the cap is taken at once, so a late reading or a wrong stiffness does not pass it. */
const HEADROOM_SHARE = 0.3;
/** The fingers open no further once a pad bears less than this share of the lightest grip. */
const MIN_OPENING_SHARE = 0.7;
/** A servo that stays this far short of its goal has no more to give. */
const MAX_GIVE = 0.25;

export function startGrip(settings: ReflexSettings, moment: Moment): Grip {
  const stiffness = guessStiffness(settings, moment);
  const laggedGoal = moment.closure;
  return {
    neededForce: 0,
    overloadedSec: 0,
    targetForce: lightestGripOf(settings, moment.touch),
    stiffness,
    laggedGoal,
    answer: answerOf(moment, laggedGoal, stiffness.forcePerTravel),
    touchingSec: 0,
    untouchedSec: 0,
  };
}

export function updateGrip(settings: ReflexSettings, grip: Grip, moment: Moment): Grip {
  const { touch, goal, stepSec } = moment;
  const laggedGoal = follow(grip.laggedGoal, goal, stepSec, RESPONSE_SEC);
  const answer = updateAnswer(settings, grip, moment);
  if (touch.touchingCount === 0)
    return { ...grip, laggedGoal, answer, touchingSec: 0, untouchedSec: grip.untouchedSec + stepSec };
  const hasSettled = grip.touchingSec >= SETTLING_SEC;
  return {
    ...updateDemand(settings, grip, moment),
    stiffness: hasSettled
      ? learnStiffness(settings, grip.stiffness, moment)
      : guessStiffness(settings, moment),
    laggedGoal,
    answer,
    touchingSec: grip.touchingSec + stepSec,
    untouchedSec: 0,
  };
}

/** By how much the force is to change within `RESPONSE_SEC`. */
function forceChangeOf(settings: ReflexSettings, { targetForce }: Grip, touch: TouchSummary): number {
  const headroom = highestGripOf(settings) - touch.maxNormal;
  if (headroom < 0) return CORRECTION.tighten * headroom;
  const shortfall = targetForce - touch.meanNormal;
  if (shortfall < 0) return CORRECTION.ease * shortfall;
  return CORRECTION.tighten * Math.min(shortfall, HEADROOM_SHARE * headroom);
}

/** The next goal of fingers that touch the object. */
export function squeeze(
  settings: ReflexSettings,
  grip: Grip,
  moment: Moment,
  maxSpeedPerSec: number,
): Closure {
  const { touch, closure, goal, stepSec } = moment;
  // Going from the goal that already shows in the readings, the controller does not ask twice for force that is still on its way.
  const travel = forceChangeOf(settings, grip, touch) / grip.stiffness.forcePerTravel;
  const wantedGoal = grip.laggedGoal + travel;

  const maxStep = maxSpeedPerSec * stepSec;
  const mayClose = touch.maxNormal < highestGripOf(settings) && goal < closure + MAX_GIVE;
  // Something that presses on one finger from outside must not make the other let go.
  const mayOpen = touch.minNormal > MIN_OPENING_SHARE * lightestGripOf(settings, touch);
  const lowestGoal = mayOpen ? goal - maxStep : goal;
  const furthestGoal = furthestGoalOf(settings, grip.answer, touch);
  const highestGoal = mayClose ? clamp(furthestGoal, goal, goal + maxStep) : goal;
  const nextGoal = clamp(wantedGoal, lowestGoal, highestGoal);
  return clamp(nextGoal, 0, 1);
}
