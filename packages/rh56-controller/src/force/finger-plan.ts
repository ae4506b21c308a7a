// The host cannot stop a finger in time: commands take 45 ms and the force reading lags by 150 ms. The firmware's own
// limit can, if the finger is slow. So a finger first seeks contact under a low limit, then creeps while the limit is
// raised by what the settled reading still lacks.
import { contactDepth, RH56_FINGER } from '@taxelkit/inspire-core';

/** Just above what a sensor may read with no load. */
const CONTACT_FORCE = 45;
const STIFFEST_OBJECT = 2;
const FIRMWARE_STOP_SEC = RH56_FINGER.forceStopDelayMs / 1000;
/** The slowest crosses the whole range in 8 s. Above the fastest, real fingers overshoot more than the model. */
const SEEK_SPEEDS = { slowest: 45, fastest: 120 };
const CREEP_SPEED = 10;
/** The first press aims this far, because the overshoot of this finger on this object is not yet known. */
const FIRST_PRESS_SHARE = 0.85;
const MAX_CORRECTIONS = 8;
/** The next round starts this long before the finger would finish the last, so that it keeps moving. */
const LOOKAHEAD_SEC = 0.12;
/** Readings jitter by up to two units, and an open finger reads 997 to 1000. */
export const ANGLE_TOLERANCE = 3;
const STOPPED_MS = 220;
/** Three time constants of the force filter. */
const SETTLED_MS = 450;

export interface FingerGoal {
  force: number;
  angle: number;
  stepSize: number;
  maxRounds: number;
}

export interface FingerCommand {
  speed?: number;
  forceLimit?: number;
  angle?: number;
}

const promisedTolerance = (force: number): number => Math.max(0.1 * force, 30);
/** Within the promise, with room for the reading to settle further. */
const toleranceFor = (force: number): number => Math.max(0.07 * force, 22);

/** The least travel between two forces, which is that on the stiffest object. */
const leastTravel = (lowForce: number, highForce: number): number =>
  contactDepth(RH56_FINGER, highForce, STIFFEST_OBJECT) -
  contactDepth(RH56_FINGER, lowForce, STIFFEST_OBJECT);

/** As fast as the stiffest object allows without passing the goal. */
function seekSpeed(goalForce: number): number {
  const travel = leastTravel(CONTACT_FORCE, 0.8 * goalForce);
  const speed = Math.floor(travel / FIRMWARE_STOP_SEC / RH56_FINGER.unitsPerSecPerSpeed);
  return Math.min(SEEK_SPEEDS.fastest, Math.max(SEEK_SPEEDS.slowest, speed));
}

/** Decides one finger's commands from its readings. It does no I/O. */
export class FingerPlan {
  /** Set once the finger is finished. */
  outcome: { problem?: string } | undefined;
  readonly #goal: FingerGoal;
  readonly #mustClose: boolean;
  #commandedAngle: number;
  #speed: number;
  #forceLimit: number;
  #rounds = 0;
  #corrections = 0;
  #still: { angle: number; sinceMs: number };

  /** A goal angle of -1 leaves the finger alone, and so does a force of 0 if it would have to close. */
  constructor(goal: FingerGoal, angle: number, nowMs: number) {
    this.#goal = goal;
    this.#mustClose = goal.angle < angle - ANGLE_TOLERANCE;
    this.#commandedAngle = angle;
    this.#speed = this.#mustClose ? seekSpeed(goal.force) : SEEK_SPEEDS.fastest;
    this.#forceLimit = Math.min(CONTACT_FORCE, goal.force);
    this.#still = { angle, sinceMs: nowMs };
    if (goal.angle < 0 || (this.#mustClose ? goal.force === 0 : goal.angle <= angle + ANGLE_TOLERANCE))
      this.outcome = {};
  }

  /** Whether this finger has been sent anywhere. */
  get hasMoved(): boolean {
    return this.#rounds > 0;
  }

  next(angle: number, force: number, nowMs: number): FingerCommand | undefined {
    if (this.outcome !== undefined) return undefined;
    if (Math.abs(angle - this.#still.angle) > 2) this.#still = { angle, sinceMs: nowMs };
    const stillMs = nowMs - this.#still.sinceMs;
    const command = this.#mustClose ? this.#close(angle, force, stillMs) : this.#open(angle, stillMs);
    if (command !== undefined) this.#still = { angle, sinceMs: nowMs };
    return command;
  }

  /** The object may have slipped, or been pushed by the other fingers, since this one finished. */
  confirm(finalForce: number): void {
    const { angle, force } = this.#goal;
    const hadItsForce =
      this.#mustClose &&
      angle >= 0 &&
      force > 0 &&
      this.outcome !== undefined &&
      this.outcome.problem === undefined;
    if (hadItsForce && Math.abs(finalForce - force) > promisedTolerance(force))
      this.outcome = { problem: `reached its force of ${force}, but ended with ${finalForce}` };
  }

  #open(angle: number, stillMs: number): FingerCommand | undefined {
    const round = this.#nextRound(angle);
    if (round !== undefined) return { speed: this.#rounds === 1 ? this.#speed : undefined, angle: round };
    if (angle >= this.#goal.angle - ANGLE_TOLERANCE) this.outcome = {};
    else if (stillMs > SETTLED_MS)
      this.outcome = {
        problem: this.#isAt(angle)
          ? this.#outOfRounds(angle)
          : `stopped at ${angle}, short of its target ${this.#goal.angle}`,
      };
    return undefined;
  }

  #close(angle: number, force: number, stillMs: number): FingerCommand | undefined {
    const lacking = this.#goal.force - force;
    const tolerance = toleranceFor(this.#goal.force);
    // Only a settled reading can tell success, but one far below the goal need not be waited for.
    if (stillMs < (force < this.#goal.force / 2 ? STOPPED_MS : SETTLED_MS)) {
      const round = lacking > tolerance ? this.#nextRound(angle) : undefined;
      if (round === undefined) return undefined;
      return this.#rounds === 1
        ? { speed: this.#speed, forceLimit: this.#forceLimit, angle: round }
        : { angle: round };
    }
    if (Math.abs(lacking) <= tolerance) {
      this.outcome = {};
    } else if (
      lacking > 0 &&
      this.#isAt(angle) &&
      (this.#commandedAngle === this.#goal.angle || this.#rounds >= this.#goal.maxRounds)
    ) {
      const felt = force < CONTACT_FORCE ? 'met nothing' : `felt only ${force} of ${this.#goal.force}`;
      this.outcome = {
        problem:
          this.#commandedAngle === this.#goal.angle
            ? `${felt} on the way to its target angle ${this.#goal.angle}`
            : this.#outOfRounds(angle),
      };
    } else if (++this.#corrections > MAX_CORRECTIONS) {
      this.outcome = { problem: `stopped at ${angle} with a force of ${force}, not ${this.#goal.force}` };
    } else {
      return this.#correct(angle, lacking);
    }
    return undefined;
  }

  #correct(angle: number, lacking: number): FingerCommand {
    const wasSeeking = this.#speed !== CREEP_SPEED;
    this.#speed = CREEP_SPEED;
    const limit = wasSeeking ? FIRST_PRESS_SHARE * this.#goal.force : this.#forceLimit + lacking;
    this.#forceLimit = Math.round(Math.min(RH56_FINGER.maxForceLimit, Math.max(0, limit)));
    if (lacking < 0) {
      this.#rounds = Math.max(1, this.#rounds);
      const travel = Math.ceil(leastTravel(this.#goal.force, this.#goal.force - lacking));
      this.#commandedAngle = Math.min(1000, angle + Math.min(this.#goal.stepSize, travel));
    }
    const target = lacking < 0 ? undefined : this.#nextRound(angle);
    return { speed: this.#speed, forceLimit: this.#forceLimit, angle: target ?? this.#commandedAngle };
  }

  /** Moves the commanded angle one step on, once the finger has nearly caught up with it. */
  #nextRound(angle: number): number | undefined {
    const { angle: goalAngle, stepSize, maxRounds } = this.#goal;
    const remaining = goalAngle - this.#commandedAngle;
    const lookahead = Math.max(
      ANGLE_TOLERANCE,
      Math.min(stepSize, this.#speed * RH56_FINGER.unitsPerSecPerSpeed * LOOKAHEAD_SEC),
    );
    if (remaining === 0 || this.#rounds >= maxRounds || Math.abs(angle - this.#commandedAngle) > lookahead)
      return undefined;
    this.#rounds += 1;
    return (this.#commandedAngle += Math.sign(remaining) * Math.min(stepSize, Math.abs(remaining)));
  }

  #isAt(angle: number): boolean {
    return Math.abs(angle - this.#commandedAngle) <= ANGLE_TOLERANCE;
  }

  #outOfRounds(angle: number): string {
    return `got only to ${angle}: max_iterations ${this.#goal.maxRounds} × step_size ${this.#goal.stepSize} cannot reach ${this.#goal.angle}`;
  }
}
