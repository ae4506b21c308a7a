import { follow } from './maths.js';
import type { TouchSummary, Moment, ReflexSettings, Stiffness } from './types.js';

/**
 * Until it knows better, the controller takes an object to be rigid, because too high a stiffness only makes it slow.
 * These are in light grips for each whole travel. With 1.2 N and 40 mm, the first guess is 4 N/mm.
 */
const FIRST_GUESS = 130;
const SOFTEST = 4;
/** A light grip is taken to be at least this share of the cap. */
const MIN_LIGHT_SHARE = 1 / 16;
/** The first guess weighs as much as a movement of a thousandth of the travel that lasts a tenth of a second. */
const GUESSED_TRAVEL_SQUARES = 0.001 ** 2 * 0.1;
const USUAL_SEC = 0.2;
const MEMORY_SEC = 3;
/** Touch comes later than the movement that caused it, so at first every object seems soft. The estimate falls only slowly. */
const FALL_SEC = 0.15;

const lightGripOf = ({ minForce, maxForce }: ReflexSettings): number =>
  Math.max(minForce, MIN_LIGHT_SHARE * maxForce);

/** One wild reading must not make the object seem rigid for long. */
const forceOf = ({ maxForce }: ReflexSettings, touch: TouchSummary): number =>
  Math.min(touch.meanNormal, maxForce);

export function guessStiffness(settings: ReflexSettings, { touch, closure }: Moment): Stiffness {
  return {
    forcePerTravel: FIRST_GUESS * lightGripOf(settings),
    travelSquares: 0,
    forceSquares: 0,
    give: 0,
    usualTravel: closure,
    usualForce: forceOf(settings, touch),
  };
}

/**
 * Compares the size of the force's changes with the size of the travel's. A fit of one to the other would be fooled by the delay
 * between them, and find the object too soft. This way, delay does not matter, and a knock makes it seem stiffer, which is safe.
 */
export function learnStiffness(settings: ReflexSettings, known: Stiffness, moment: Moment): Stiffness {
  const { touch, closure, goal, stepSec } = moment;
  // A servo under load stays short of its goal. That give counts as travel, since it is the goal that the controller moves.
  const give = follow(known.give, goal - closure, stepSec, USUAL_SEC);
  const travel = closure + give;
  const travelChange = travel - known.usualTravel;
  const force = forceOf(settings, touch);
  const forceChange = force - known.usualForce;

  const faded = (squares: number): number => follow(squares, 0, stepSec, MEMORY_SEC);
  const travelSquares = faded(known.travelSquares) + travelChange ** 2 * stepSec;
  const forceSquares = faded(known.forceSquares) + forceChange ** 2 * stepSec;
  const guessedForceSquares = GUESSED_TRAVEL_SQUARES * (FIRST_GUESS * lightGripOf(settings)) ** 2;
  const allForceSquares = forceSquares + guessedForceSquares;
  const allTravelSquares = travelSquares + GUESSED_TRAVEL_SQUARES;
  const measured = Math.sqrt(allForceSquares / allTravelSquares);
  const lowest = follow(known.forcePerTravel, SOFTEST * lightGripOf(settings), stepSec, FALL_SEC);
  return {
    forcePerTravel: Math.max(lowest, measured),
    travelSquares,
    forceSquares,
    give,
    usualTravel: follow(known.usualTravel, travel, stepSec, USUAL_SEC),
    usualForce: follow(known.usualForce, force, stepSec, USUAL_SEC),
  };
}
