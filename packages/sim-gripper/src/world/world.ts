import { OPEN_M, PAD_COUNT, TAXELS_PER_PAD } from './gripper.js';
import { Motions, type Motion } from './motions.js';
import { Physics, type Pose } from './physics.js';
import { padHeightM, STEP_SEC } from './scene.js';
import { leastForceN, type Thing } from './things.js';

/** How the fingers follow their goal. */
export interface Servo {
  /** The time constant. */
  lagSec: number;
  maxSpeedMPerSec: number;
}

const DEFAULT_SERVO: Servo = { lagSec: 0.02, maxSpeedMPerSec: 0.075 };
const TOUCH_N = 0.01;
const ARRIVED_M = 1e-6;
/** A dropped thing has this long to fall before the physics rests. */
const REST_AFTER_SEC = 1;
/** A thing that stays this far behind the lift has left the pads' middle for good. */
const DROPPED_M = 0.025;
const VALUES_PER_PAD = 3 * TAXELS_PER_PAD;

/** What the physics knows. */
export interface Truth extends Pose {
  massKg: number;
  padZM: number;
  /** The normal load of the harder-pressed pad. */
  gripForceN: number;
  peakForceN: number;
  leastForceN: number;
  /** The furthest that the thing has been from where the lift would have carried it. */
  slidM: number;
  isCrushed: boolean;
  isDropped: boolean;
  activity: Motion | 'resting';
}

function normalLoadN(loadsN: Float64Array): number {
  let sumN = 0;
  for (let index = 2; index < loadsN.length; index += 3) sumN += loadsN[index];
  return sumN;
}

/** A gripper on a lift, and one thing. It knows no ROS and no clock: time passes only in `step`, and only after `load`. */
export class GripperWorld {
  readonly thing: Thing;
  readonly #loadsN = new Float64Array(PAD_COUNT * VALUES_PER_PAD);
  /** For each pad, the true load in x, y, z on each taxel, row by row from the top left. */
  readonly padLoadsN: readonly Float64Array[] = [
    this.#loadsN.subarray(0, VALUES_PER_PAD),
    this.#loadsN.subarray(VALUES_PER_PAD),
  ];
  readonly #servo: Servo;
  readonly #motions = new Motions();
  #physics: Physics | undefined;
  #loading: Promise<void> | undefined;
  #isDisposed = false;
  #pose: Pose;
  #goalM = OPEN_M;
  #setpointM = OPEN_M;
  #gripForceN = 0;
  #peakForceN = 0;
  #slidM = 0;
  #quietSec = Infinity;
  #unsimulatedSec = 0;

  constructor(thing: Thing, servo: Partial<Servo> = {}) {
    this.thing = thing;
    this.#servo = { ...DEFAULT_SERVO, ...servo };
    this.#pose = { fingerM: OPEN_M, liftM: 0, thingYM: thing.offsetM, thingZM: 0 };
  }

  /** Whether nothing moves or touches. `step` then costs nothing. */
  get isResting(): boolean {
    return !this.#isBusy && this.#quietSec > REST_AFTER_SEC;
  }

  get truth(): Truth {
    const massKg = this.#massKg;
    return {
      ...this.#pose,
      massKg,
      padZM: padHeightM(this.thing) + this.#pose.liftM,
      gripForceN: this.#gripForceN,
      peakForceN: this.#peakForceN,
      leastForceN: leastForceN({ massKg, friction: this.thing.friction }, this.#motions.accelerationMPerSec2),
      slidM: this.#slidM,
      isCrushed: this.#peakForceN > this.thing.crushForceN,
      isDropped: this.#slidM > DROPPED_M,
      activity: this.#motions.current ?? 'resting',
    };
  }

  /** Loads MuJoCo if need be, and builds the scene. A second call waits for the first. */
  load(): Promise<void> {
    this.#loading ??= Physics.create(this.thing).then((physics) => {
      if (this.#isDisposed) physics.dispose();
      else this.#physics = physics;
    });
    return this.#loading;
  }

  /** Sends each finger to this distance from the middle, or to the end of its travel. */
  setGoal(fingerM: number): void {
    if (!Number.isFinite(fingerM)) throw new RangeError(`A goal must be a finite number, not ${fingerM}`);
    this.#goalM = Math.min(OPEN_M, Math.max(0, fingerM));
  }

  /** Begins a motion, or gives the reason why it cannot begin. */
  begin(motion: Motion): string | undefined {
    return this.#motions.begin(motion);
  }

  step(seconds: number): void {
    const physics = this.#physics;
    if (physics === undefined || this.isResting) return;
    this.#unsimulatedSec += seconds;
    const stepCount = Math.round(this.#unsimulatedSec / STEP_SEC);
    this.#unsimulatedSec -= stepCount * STEP_SEC;
    for (let count = 0; count < stepCount; count++) this.#stepOnce(physics);
  }

  /** Frees MuJoCo's memory. The world then stands still. */
  dispose(): void {
    this.#isDisposed = true;
    this.#physics?.dispose();
    this.#physics = undefined;
  }

  get #massKg(): number {
    return this.thing.massKg * this.#motions.massFactor;
  }

  get #isBusy(): boolean {
    const areFingersMoving = Math.abs(this.#goalM - this.#setpointM) > ARRIVED_M;
    return areFingersMoving || this.#motions.current !== undefined || this.#gripForceN > TOUCH_N;
  }

  #stepOnce(physics: Physics): void {
    this.#followGoal();
    this.#motions.advance(STEP_SEC);
    physics.step({ fingerM: this.#setpointM, liftM: this.#motions.liftM, massKg: this.#massKg });
    physics.readLoads(this.#loadsN);
    this.#pose = physics.pose;
    this.#gripForceN = Math.max(0, ...this.padLoadsN.map(normalLoadN));
    this.#peakForceN = Math.max(this.#peakForceN, this.#gripForceN);
    this.#slidM = Math.max(this.#slidM, Math.abs(this.#pose.liftM - this.#pose.thingZM));
    this.#quietSec = this.#isBusy ? 0 : this.#quietSec + STEP_SEC;
  }

  #followGoal(): void {
    const followedShare = 1 - Math.exp(-STEP_SEC / this.#servo.lagSec);
    const wantedM = followedShare * (this.#goalM - this.#setpointM);
    const limitM = this.#servo.maxSpeedMPerSec * STEP_SEC;
    this.#setpointM += Math.min(limitM, Math.max(-limitM, wantedM));
  }
}
