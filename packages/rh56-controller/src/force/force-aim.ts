// The readings, limits and speeds that bring one finger to its force. All forces are in grams.
import { contactDepth, RH56_FINGER } from '@taxelkit/inspire-core/internal';

/** A calibrated sensor rests within ±30, and is a little noisy. A finger that reads more is pressing. */
export const MAX_RESTING_READING = 35;
/** The slowest speed that was measured on a real finger. */
export const CREEP_SPEED = 10;
/** Closing in free air adds this much to the reading, which counts towards the limit. */
const DRAG = { least: 12, most: 18 };
/** Keeps the contact limit clear of the noise on the drag. */
const CONTACT_MARGIN = 6;
/** The least rise of a settled reading that proves contact. */
const LEAST_CONTACT_FORCE = 15;
const LIGHT_GRIP = 200;
const STIFFEST_OBJECT = 2;
/** Above the fastest, real fingers overshoot far more than the model. */
const SEEK_SPEEDS = { slowest: 25, fastest: 150 };
/** How far a finger runs on past its limit, in raw angle for each unit of speed, with 2 ms to spare. */
const RUN_ON_PER_SPEED = (RH56_FINGER.unitsPerSecPerSpeed * (RH56_FINGER.forceStopDelayMs + 2)) / 1000;
/** Kept clear of each bound, for noise and for a reading that has not quite settled. */
const BOUND_MARGIN = 4;

const depthAt = (force: number): number => contactDepth(RH56_FINGER, Math.max(0, force), STIFFEST_OBJECT);
const forceAt = (depth: number): number =>
  STIFFEST_OBJECT * RH56_FINGER.maxForce * (depth / RH56_FINGER.depthAtMaxForce) ** 1.5;
const toLimit = (force: number): number =>
  Math.round(Math.min(RH56_FINGER.maxForceLimit, Math.max(1, force)));

/**
 * A goal may mean the reading, or the true force, which is the reading less the resting reading. Aiming halfway
 * between the two keeps both within the promised bounds.
 */
export class ForceAim {
  /** The reading to aim for. */
  readonly reading: number;
  readonly #goal: number;
  /** Taken as 0 where it is unknown. */
  readonly #rest: number;
  readonly #leastContactReading: number;
  readonly #endBound: number;
  /** Kept clear of that bound: more for a firm grip, which sags. */
  readonly #room: number;

  /** A finger that already presses has no resting reading. */
  constructor(goal: number, restingReading: number | undefined) {
    this.#goal = goal;
    this.#rest = restingReading ?? 0;
    this.#leastContactReading = (restingReading ?? MAX_RESTING_READING) + LEAST_CONTACT_FORCE;
    this.#endBound = Math.max(0.1 * goal, 30);
    this.#room = BOUND_MARGIN + (this.#endBound - 30) / 3;
    this.reading = goal + this.#rest / 2;
  }

  get isTooLight(): boolean {
    return this.reading < this.#leastContactReading + CONTACT_MARGIN;
  }

  showsContact(reading: number): boolean {
    return reading >= this.#leastContactReading;
  }

  /** Within the bound by both meanings of the goal. */
  isMetBy(reading: number): boolean {
    const tolerance = this.#endBound - Math.abs(this.#rest) / 2 - this.#room;
    return this.showsContact(reading) && Math.abs(reading - this.reading) <= tolerance;
  }

  /** Too tight only by the margin. Loosening may let go for a moment, which is worse. */
  isBarelyOver(reading: number): boolean {
    const greater = Math.max(reading, reading - this.#rest);
    return reading > this.reading && this.showsContact(reading) && greater < this.#goal + this.#endBound - 2;
  }

  /** Within the bound by the true force, which is what acts on the object. */
  isTolerable(reading: number): boolean {
    return this.showsContact(reading) && Math.abs(reading - this.#rest - this.#goal) <= this.#endBound;
  }

  /** A limit that drag alone does not reach, and the fastest speed at which the stiffest object is safe under it. */
  seek(falseStops: number): { speed: number; forceLimit: number } {
    const forceLimit = toLimit(this.#rest + DRAG.most + CONTACT_MARGIN * (1 + falseStops));
    const forceAtLimit = forceLimit - this.#rest;
    // To land too tight would mean loosening, which may let go. A firm grip can afford to leave more room.
    const tightest = this.#goal + 30 - Math.max(0, this.#rest);
    const landing = Math.min(tightest, Math.max(LIGHT_GRIP, 0.8 * this.#goal));
    // Drag may trip the limit early, but that is not relied on.
    const speed = Math.floor((depthAt(landing) - depthAt(forceAtLimit)) / RUN_ON_PER_SPEED);
    return { speed: Math.min(SEEK_SPEEDS.fastest, Math.max(SEEK_SPEEDS.slowest, speed)), forceLimit };
  }

  /** The limit at which a creeping finger ends on the aim if the object is the stiffest, and otherwise below it. */
  firstPressLimit(): number {
    const depthAtLimit = depthAt(this.reading - this.#rest) - CREEP_SPEED * RUN_ON_PER_SPEED;
    const limit = this.#rest + DRAG.least + forceAt(Math.max(0, depthAtLimit));
    // Real fingers overshoot high limits by more than the model does.
    return toLimit(Math.min(limit, 0.95 * this.reading + DRAG.least));
  }

  /** Corrected by what the last press missed, but capped, so that no misjudged reading can add force. */
  correctedLimit(lastLimit: number, reading: number): number {
    const ceiling = this.reading + this.#room;
    return toLimit(Math.min(ceiling, lastLimit + this.reading - reading));
  }

  /** A limit that the finger has already passed, so that it cannot close any further. */
  holdingLimit(reading: number): number {
    return toLimit((reading + this.#rest) / 2);
  }

  /** How far to open, in raw angle, to come down to the aim on the stiffest object. */
  looseningTravel(reading: number): number {
    return Math.ceil(depthAt(reading - this.#rest) - depthAt(this.reading - this.#rest));
  }
}
