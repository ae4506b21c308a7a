// The host cannot stop a finger in time: commands take 45 ms and the force reading lags by 150 ms. The firmware's own
// limit can, if the finger is slow. So a finger seeks contact under a limit just above its resting reading, creeps
// under a limit near its goal, and is then held and judged by its settled reading.
import { RH56_FINGER } from '@taxelkit/inspire-core/internal';
import {
  ANGLE_JITTER,
  isLeftAlone,
  isShortOfClosing,
  settlingTolerance,
  type FingerGoal,
} from './finger-goal.js';
import { CREEP_SPEED, ForceAim, MAX_RESTING_READING } from './force-aim.js';
import { Stillness, type FingerReading, type TimedReading } from './stillness.js';

const OPEN_ANGLE = 1000;
const OPENING_SPEED = 120;
const MAX_FALSE_STOPS = 4;
const MAX_CORRECTIONS = 12;
/** After this many corrections it is enough that the true force is right, whatever the sensor's offset adds. */
const FINE_CORRECTIONS = 5;
/** The next round starts this long before the finger would finish the last, so that it keeps moving. */
const LOOKAHEAD_SEC = 0.15;
/** A command's dead time, and then enough for a creeping finger to show that it moves. */
const STOPPED_MS = 180;
/** By then a reading is taken as settled, even if it is too noisy to look steady. */
const SETTLED_MS = 900;
/** A reading that has only had `STOPPED_MS` to rise shows at least this share of the force. */
const EARLY_READING_SHARE = 0.7;
/** A joint may ignore a move that is as small as its settling error, so each failed loosening adds this raw angle. */
const LOOSENING_INCREMENT = 3;

export interface FingerCommand {
  speed?: number;
  forceLimit?: number;
  angle?: number;
}

type Phase = 'opening' | 'resting' | 'seeking' | 'pressing' | 'loosening' | 'holding';

/** Decides one finger's commands from its readings. It does no I/O. */
export class FingerPlan {
  /** Set once the finger is finished. */
  outcome: { problem?: string } | undefined;
  /** Whether this finger has been sent anywhere. */
  hasMoved = false;
  readonly #goal: FingerGoal;
  /** The goal angle, or as far towards it as the rounds reach. */
  readonly #lastAngle: number;
  readonly #stillness = new Stillness();
  #phase: Phase;
  #aim: ForceAim;
  #commandedAngle: number;
  #speed = OPENING_SPEED;
  /** For the next press. */
  #pressLimit = 0;
  /** What the finger did before its present hold. */
  #heldAfter: Phase = 'resting';
  #loosening = { fromReading: Infinity, extraTravel: 0 };
  #falseStops = 0;
  #corrections = 0;
  #isAwaitingDelivery = false;

  constructor(goal: FingerGoal, { angle, force }: FingerReading) {
    const reach = goal.stepSize * goal.maxRounds;
    const isStoppedByObject = force > MAX_RESTING_READING && angle > goal.angle + ANGLE_JITTER;
    const mustOpen = angle < goal.angle - settlingTolerance(goal);
    this.#aim = new ForceAim(goal.force, undefined);
    const isOverGoal = goal.force > 0 && force > goal.force && !this.#aim.isTolerable(force);
    const mustGrip = isStoppedByObject || isShortOfClosing(goal, angle) || (isOverGoal && !mustOpen);
    this.#goal = goal;
    this.#lastAngle = Math.min(angle + reach, Math.max(angle - reach, goal.angle));
    this.#phase = mustGrip ? 'resting' : 'opening';
    this.#commandedAngle = angle;
    if (isLeftAlone(goal, angle) || !(mustGrip || mustOpen)) this.outcome = {};
  }

  /** Call `delivered` once the hand has acknowledged the command. */
  next(reading: TimedReading): FingerCommand | undefined {
    if (this.outcome !== undefined) return undefined;
    this.#stillness.add(reading);
    const command = this.#decide(reading);
    if (command === undefined) return undefined;
    this.hasMoved = true;
    this.#isAwaitingDelivery = true;
    this.#speed = command.speed ?? this.#speed;
    this.#commandedAngle = command.angle ?? this.#commandedAngle;
    return command;
  }

  delivered(nowMs: number): void {
    if (this.#isAwaitingDelivery) this.#stillness.restart(nowMs);
    this.#isAwaitingDelivery = false;
  }

  /** The object may have slipped, or been pushed by the other fingers, since this one finished. */
  confirm(finalForce: number): void {
    const hadItsForce = this.#phase === 'holding' && this.outcome !== undefined && !this.outcome.problem;
    if (hadItsForce && !this.#aim.isTolerable(finalForce))
      this.outcome = { problem: `reached its force of ${this.#goal.force}, but ended with ${finalForce}` };
  }

  #decide(reading: FingerReading): FingerCommand | undefined {
    const { stillMs, isForceSteady } = this.#stillness;
    const hasStopped = stillMs >= STOPPED_MS;
    const hasSettled = isForceSteady || stillMs >= SETTLED_MS;
    switch (this.#phase) {
      case 'opening':
        return this.#open(reading, hasStopped);
      case 'resting':
        return hasSettled ? this.#begin(reading) : undefined;
      case 'seeking':
        return this.#seek(reading, hasStopped);
      case 'pressing':
        return this.#nextRound(reading) ?? (hasStopped ? this.#hold(reading) : undefined);
      case 'loosening':
        return hasStopped ? this.#hold(reading) : undefined;
      case 'holding':
        return hasStopped && hasSettled ? this.#judge(reading) : undefined;
    }
  }

  #open(reading: FingerReading, hasStopped: boolean): FingerCommand | undefined {
    const round = this.#nextRound(reading);
    if (round !== undefined) return this.hasMoved ? round : { ...round, speed: OPENING_SPEED };
    const hasArrived = reading.angle >= this.#goal.angle - settlingTolerance(this.#goal);
    if (hasStopped && hasArrived) this.outcome = {};
    else if (this.#stillness.stillMs >= SETTLED_MS)
      this.#fail(reading, `stopped at ${reading.angle}, short of its target ${this.#goal.angle}`);
    return undefined;
  }

  #begin(reading: FingerReading): FingerCommand | undefined {
    const isPressing = reading.force > MAX_RESTING_READING;
    this.#aim = new ForceAim(this.#goal.force, isPressing ? undefined : reading.force);
    this.#pressLimit = this.#aim.firstPressLimit();
    if (this.#aim.isTooLight) {
      const problem = `cannot tell a force of ${this.#goal.force} from touching nothing: it reads ${reading.force} now`;
      this.outcome = { problem };
      return undefined;
    }
    return isPressing ? this.#hold(reading) : this.#startSeeking(reading);
  }

  #startSeeking({ angle }: FingerReading): FingerCommand {
    this.#phase = 'seeking';
    return { ...this.#aim.seek(this.#falseStops), angle: this.#firstStep(angle) };
  }

  #seek(reading: FingerReading, hasStopped: boolean): FingerCommand | undefined {
    // A new target could restart a finger that has met the object, at the speed of seeking.
    const isAtLimit = reading.force > this.#aim.seek(this.#falseStops).forceLimit;
    const round = isAtLimit ? undefined : this.#nextRound(reading);
    if (round !== undefined || !hasStopped) return round;
    const isClearlyLacking = reading.force < EARLY_READING_SHARE * this.#aim.reading;
    return this.#aim.showsContact(reading.force) && isClearlyLacking
      ? this.#press(reading)
      : this.#hold(reading);
  }

  #press({ angle }: FingerReading): FingerCommand {
    this.#phase = 'pressing';
    return { speed: CREEP_SPEED, forceLimit: this.#pressLimit, angle: this.#firstStep(angle) };
  }

  /** The grip ends with such a hold. It may shift the finger by a fraction of a unit, so it comes before judging. */
  #hold({ angle, force }: FingerReading): FingerCommand {
    this.#heldAfter = this.#phase;
    this.#phase = 'holding';
    return { speed: CREEP_SPEED, forceLimit: this.#aim.holdingLimit(force), angle };
  }

  #loosen({ angle, force }: FingerReading): FingerCommand {
    const hadNoEffect = this.#heldAfter === 'loosening' && force > 0.95 * this.#loosening.fromReading;
    const extraTravel = this.#loosening.extraTravel + (hadNoEffect ? LOOSENING_INCREMENT : 0);
    this.#phase = 'loosening';
    this.#loosening = { fromReading: force, extraTravel };
    const travel = Math.min(this.#goal.stepSize, this.#aim.looseningTravel(force)) + extraTravel;
    return { angle: Math.min(OPEN_ANGLE, angle + travel) };
  }

  #judge(reading: FingerReading): FingerCommand | undefined {
    const { angle, force } = reading;
    const hasContact = this.#aim.showsContact(force);
    const isLacking = force < this.#aim.reading;
    const hasTriedEnough = this.#corrections >= FINE_CORRECTIONS;
    const goal = this.#goal;
    const isMet = this.#aim.isMetBy(force) || this.#aim.isBarelyOver(force);
    if (isMet || (hasTriedEnough && this.#aim.isTolerable(force))) {
      this.outcome = {};
    } else if (isLacking && this.#isAtLastAngle(angle) && (hasTriedEnough || !hasContact)) {
      const contact = hasContact ? `felt only ${force} of ${goal.force}` : 'met nothing';
      this.#fail(reading, `${contact} on the way to its target angle ${goal.angle}`);
    } else if (this.#corrections >= MAX_CORRECTIONS || this.#falseStops >= MAX_FALSE_STOPS) {
      this.#fail(reading, `stopped at ${angle} with a force of ${force}, not ${goal.force}`);
    } else if (!hasContact && this.#heldAfter === 'seeking') {
      this.#falseStops += 1;
      return this.#startSeeking(reading);
    } else {
      this.#corrections += 1;
      if (this.#heldAfter === 'pressing')
        this.#pressLimit = this.#aim.correctedLimit(this.#pressLimit, force);
      return isLacking ? this.#press(reading) : this.#loosen(reading);
    }
    return undefined;
  }

  #fail({ angle }: FingerReading, problem: string): void {
    const { angle: goalAngle, maxRounds, stepSize } = this.#goal;
    const isOutOfRounds = this.#lastAngle !== goalAngle && this.#isAtLastAngle(angle);
    const outOfRounds = `got only to ${angle}: max_iterations ${maxRounds} × step_size ${stepSize} cannot reach ${goalAngle}`;
    this.outcome = { problem: isOutOfRounds ? outOfRounds : problem };
  }

  #firstStep(angle: number): number {
    return Math.max(this.#lastAngle, angle - this.#goal.stepSize);
  }

  /** Moves the commanded angle one step on, once the finger has nearly caught up with it. */
  #nextRound({ angle }: FingerReading): FingerCommand | undefined {
    const { stepSize } = this.#goal;
    const remaining = this.#lastAngle - this.#commandedAngle;
    const travelAhead = Math.min(stepSize, this.#speed * RH56_FINGER.unitsPerSecPerSpeed * LOOKAHEAD_SEC);
    const lookahead = Math.max(settlingTolerance(this.#goal), travelAhead);
    if (remaining === 0 || Math.abs(angle - this.#commandedAngle) > lookahead) return undefined;
    return { angle: this.#commandedAngle + Math.sign(remaining) * Math.min(stepSize, Math.abs(remaining)) };
  }

  #isAtLastAngle(angle: number): boolean {
    return Math.abs(angle - this.#lastAngle) <= settlingTolerance(this.#goal);
  }
}
