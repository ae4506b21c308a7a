// A model fitted to published logs of one finger closing on a fixed object. It is not the firmware's logic.
import { RAW_OPEN } from './joints/joints.js';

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
}

export const RH56_FINGER: FingerModel = {
  unitsPerSecPerSpeed: 2.84,
  maxUnitsPerSec: 2400,
  maxForce: 1700,
  maxForceLimit: 1000,
  depthAtMaxForce: 52,
  forceStopDelayMs: 20,
  refreshPeriodMs: 20,
  forceFilterShare: 1 / 8,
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

/** How far past first touch, in raw angle, a finger feels this force. */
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
  readonly #model: FingerModel;
  readonly #active = { ...this.written };
  readonly #pending: { atMs: number; setting: Setting; value: number }[] = [];
  #timeMs = 0;
  #angle = RAW_OPEN;
  #filteredForce = 0;
  #status = STATUS.neverCommanded;
  #stopAtMs: number | undefined;

  constructor(model: FingerModel, forceOffset = 0) {
    this.forceOffset = this.reading.force = forceOffset;
    this.#model = model;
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

  /** A negative value leaves the setting alone. */
  write(setting: Setting, value: number): void {
    if (value < 0) return;
    this.written[setting] = Math.min(
      value,
      { targetAngle: RAW_OPEN, speed: MAX_SPEED, forceLimit: this.#model.maxForceLimit }[setting],
    );
    this.#pending.push({ atMs: this.#timeMs + COMMAND_DEAD_TIME_MS, setting, value: this.written[setting] });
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
    while (this.#timeMs < endMs) {
      this.#timeMs += 1;
      while ((this.#pending[0]?.atMs ?? Infinity) <= this.#timeMs) this.#applyNextCommand();
      if (this.isMoving) this.#move();
      if (this.#timeMs % this.#model.refreshPeriodMs === 0) this.#refresh();
    }
    this.#timeMs = Math.max(this.#timeMs, Math.floor(timeMs));
  }

  #applyNextCommand(): void {
    const { setting = 'speed', value = 0 } = this.#pending.shift() ?? {};
    this.#active[setting] = value;
    if (setting !== 'targetAngle') return;
    if (value === Math.round(this.#angle)) this.#status = STATUS.atTarget;
    else if (value > this.#angle) this.#status = STATUS.opening;
    else if (this.#status !== STATUS.closing)
      this.#status = this.#isAtLimit() ? STATUS.atForceLimit : STATUS.closing;
    if (this.#status !== STATUS.closing) this.#stopAtMs = undefined;
  }

  #isAtLimit(): boolean {
    return this.trueForce > 0 && this.trueForce >= this.#active.forceLimit;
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
    if (this.#status === STATUS.closing && this.#isAtLimit())
      this.#stopAtMs ??= this.#timeMs + model.forceStopDelayMs;

    if (this.#angle === targetAngle) this.#status = STATUS.atTarget;
    else if (this.#timeMs >= (this.#stopAtMs ?? Infinity)) this.#status = STATUS.atForceLimit;
    if (!this.isMoving) this.#stopAtMs = undefined;
  }

  #refresh(): void {
    this.#filteredForce += this.#model.forceFilterShare * (this.trueForce - this.#filteredForce);
    this.reading.angle = Math.round(this.#angle);
    this.reading.force = Math.round(this.#filteredForce + this.forceOffset);
    this.reading.status = this.#status;
    this.peakForceReading = Math.max(this.peakForceReading, this.reading.force);
  }
}
