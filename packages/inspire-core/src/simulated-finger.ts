// A model fitted to published logs of one finger closing on a fixed object. It is not the firmware's logic.
import { RAW_OPEN, type JointName } from './joints/joints.js';
import type { FingerTraits, TraitRange, TraitRanges } from './simulated-traits.js';

export interface FingerModel {
  /** Raw angle per second, for each unit of the speed setting. */
  unitsPerSecPerSpeed: number;
  maxUnitsPerSec: number;
  maxForce: number;
  maxForceLimit: number;
  /** In raw angle past first touch. */
  depthAtMaxForce: number;
  /** From reaching the force limit to standing still. */
  forceStopDelayMs: number;
  refreshPeriodMs: number;
  /** How far each refresh moves the force reading toward the true force. */
  forceFilterShare: number;
  /** From a write to its effect. Default 45. */
  commandDeadTimeMs?: number;
  /** What a hand draws each finger's traits from. Without it, fingers have only a zero offset. */
  traitRanges?: (joint: JointName) => TraitRanges;
}

/** Pinky and ring were not measured, and are taken to be like index and middle. */
const RH56_SETTLING_ERRORS: Record<JointName, TraitRange> = {
  pinky: [-2, 5],
  ring: [-2, 5],
  middle: [-2, 5],
  index: [-2, 5],
  thumb_bend: [-8, 2],
  thumb_rotation: [-16, -7],
};

export const RH56_FINGER: FingerModel = {
  unitsPerSecPerSpeed: 2.84,
  maxUnitsPerSec: 2400,
  maxForce: 1700,
  maxForceLimit: 1000,
  depthAtMaxForce: 52,
  forceStopDelayMs: 20,
  refreshPeriodMs: 20,
  forceFilterShare: 1 / 8,
  traitRanges: (joint) => ({ drag: [12, 18], settlingError: RH56_SETTLING_ERRORS[joint] }),
};

const COMMAND_DEAD_TIME_MS = 45;
const MAX_SPEED = 1000;
/** A finger left alone has come to rest by then, so a longer gap need not be stepped through. */
const MAX_CATCH_UP_MS = 60_000;

const STATUS = { opening: 0, closing: 1, atTarget: 2, atForceLimit: 3, neverCommanded: 255 };

export interface GraspedObject {
  /** The raw angle at which the finger first touches it. */
  touchAngle: number;
  /** 1 is the object of the measurements. */
  stiffness: number;
}

/** How far past first touch, in raw angle, a finger reads this force. */
export function contactDepth(
  { depthAtMaxForce, maxForce }: FingerModel,
  force: number,
  stiffness: number,
): number {
  return depthAtMaxForce * (force / (maxForce * stiffness)) ** (2 / 3);
}

type Setting = 'targetAngle' | 'speed' | 'forceLimit';

/** One joint, stepped in milliseconds. */
export class SimulatedFinger {
  object: GraspedObject | undefined;
  /** What the sensor reads with no load. */
  forceOffset: number;
  /** As they were last written, which is before they take effect. */
  readonly written: Record<Setting, number> = { targetAngle: -1, speed: 500, forceLimit: 500 };
  /** As last refreshed. */
  readonly reading = { angle: RAW_OPEN, force: 0, status: STATUS.neverCommanded };
  peakForceReading = -Infinity;
  /** The greatest `trueForce` so far. Set it to 0 to measure anew. */
  peakTrueForce = 0;
  readonly traits: FingerTraits;
  readonly #model: FingerModel;
  readonly #active = { ...this.written };
  readonly #pending: { atMs: number; setting: Setting; value: number }[] = [];
  #timeMs = 0;
  #angle = RAW_OPEN;
  #filteredForce = 0;
  #status = STATUS.neverCommanded;
  #stopAtMs: number | undefined;

  constructor(model: FingerModel, forceOffset = 0, traits: FingerTraits = {}) {
    this.forceOffset = forceOffset;
    this.reading.force = forceOffset;
    this.traits = { ...traits };
    this.#model = model;
  }

  /** Not rounded, and not waiting for a refresh. */
  get trueAngle(): number {
    return this.#angle;
  }

  get isMoving(): boolean {
    return this.#status <= STATUS.closing;
  }

  /** Unfiltered, and without the sensor's offset. */
  get trueForce(): number {
    const { maxForce, depthAtMaxForce } = this.#model;
    const { touchAngle = -Infinity, stiffness = 1 } = this.object ?? {};
    return Math.min(
      maxForce,
      maxForce * stiffness * (Math.max(0, touchAngle - this.#angle) / depthAtMaxForce) ** 1.5,
    );
  }

  /** Makes the present load read as 0. */
  zeroSensor(): void {
    this.forceOffset = -this.#sensorLoad();
  }

  /** A negative value leaves the setting alone. */
  write(setting: Setting, value: number): void {
    if (value < 0) return;
    this.written[setting] = Math.min(
      value,
      { targetAngle: RAW_OPEN, speed: MAX_SPEED, forceLimit: this.#model.maxForceLimit }[setting],
    );
    const atMs = this.#timeMs + (this.#model.commandDeadTimeMs ?? COMMAND_DEAD_TIME_MS);
    this.#pending.push({ atMs, setting, value: this.written[setting] });
  }

  /** As when the power fails: it stays where it is, and forgets its target. */
  halt(): void {
    this.#pending.length = 0;
    this.written.targetAngle = -1;
    this.#status = STATUS.neverCommanded;
    this.#stopAtMs = undefined;
  }

  advanceTo(timeMs: number): void {
    const endMs = Math.floor(Math.min(timeMs, this.#timeMs + MAX_CATCH_UP_MS));
    const { refreshPhaseMs = 0 } = this.traits;
    while (this.#timeMs < endMs) {
      this.#timeMs += 1;
      while ((this.#pending[0]?.atMs ?? Infinity) <= this.#timeMs) this.#applyNextCommand();
      if (this.isMoving) this.#move();
      if ((this.#timeMs + refreshPhaseMs) % this.#model.refreshPeriodMs === 0) this.#refresh();
    }
    this.#timeMs = Math.max(this.#timeMs, Math.floor(timeMs));
  }

  #applyNextCommand(): void {
    const { setting = 'speed', value = 0 } = this.#pending.shift() ?? {};
    if (setting === 'targetAngle') this.#startMove(value);
    else this.#active[setting] = value;
  }

  #startMove(targetAngle: number): void {
    const { settlingError = 0, ignoredOpening = 0 } = this.traits;
    const travel = targetAngle - Math.round(this.#angle);
    const isStuck = !this.isMoving && travel > 0 && travel < ignoredOpening && this.#isAtLimit();
    if (isStuck) return;
    this.#active.targetAngle = Math.min(RAW_OPEN, Math.max(0, targetAngle + settlingError));
    // A controller that leaves an error standing does not start for a smaller one, so "hold here" moves nothing.
    if (Math.abs(travel) <= Math.abs(settlingError)) this.#status = STATUS.atTarget;
    else if (travel > 0) this.#status = STATUS.opening;
    else if (this.#status !== STATUS.closing)
      this.#status = this.#isAtLimit() ? STATUS.atForceLimit : STATUS.closing;
    if (this.#status !== STATUS.closing) this.#stopAtMs = undefined;
  }

  /** All that bears on the sensor, which cannot tell an object from the finger's own mechanism. */
  #sensorLoad(): number {
    const { drag = 0, bendingForce = 0 } = this.traits;
    const isDragging = this.#status === STATUS.closing && this.#active.speed > 0;
    const bentShare = 1 - this.#angle / RAW_OPEN;
    // Drag was measured in free air. Added to a contact force too, it would fit the measured peaks less well.
    const pushedForce = Math.max(this.trueForce, isDragging ? drag : 0);
    return pushedForce + bendingForce * bentShare;
  }

  /** The limit is compared with the reading before its filter: the measured peaks are too low for that lag. */
  #isAtLimit(): boolean {
    const reading = this.#sensorLoad() + this.forceOffset;
    return reading > 0 && reading >= this.#active.forceLimit;
  }

  #move(): void {
    const model = this.#model;
    const { targetAngle, speed } = this.#active;
    const step = Math.min(model.unitsPerSecPerSpeed * speed, model.maxUnitsPerSec) / 1000;
    const remaining = targetAngle - this.#angle;
    // The motor cannot push beyond its greatest force.
    const deepest =
      this.object === undefined
        ? 0
        : this.object.touchAngle - contactDepth(model, model.maxForce, this.object.stiffness);
    this.#angle = Math.abs(remaining) <= step ? targetAngle : this.#angle + Math.sign(remaining) * step;
    if (remaining < 0) this.#angle = Math.max(this.#angle, Math.min(deepest, targetAngle - remaining));
    this.peakTrueForce = Math.max(this.peakTrueForce, this.trueForce);
    if (this.#status === STATUS.closing && this.#isAtLimit())
      this.#stopAtMs ??= this.#timeMs + model.forceStopDelayMs;

    if (this.#angle === targetAngle) this.#status = STATUS.atTarget;
    else if (this.#timeMs >= (this.#stopAtMs ?? Infinity)) this.#status = STATUS.atForceLimit;
    if (!this.isMoving) this.#stopAtMs = undefined;
  }

  #refresh(): void {
    this.#filteredForce += this.#model.forceFilterShare * (this.#sensorLoad() - this.#filteredForce);
    this.reading.angle = Math.round(this.#angle);
    this.reading.force = Math.round(this.#filteredForce + this.forceOffset);
    this.reading.status = this.#status;
    this.peakTrueForce = Math.max(this.peakTrueForce, this.trueForce);
    this.peakForceReading = Math.max(this.peakForceReading, this.reading.force);
  }
}
