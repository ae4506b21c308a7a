import { FreshReadings } from './fresh-readings.js';
import { followShare, standardFloorOf, type SensorKind } from './sensor-kinds.js';

const ZEROING_SEC = 0.25;
/** Where no time passes at all between frames, zeroing ends after this many. */
const MAX_TIMELESS_FRAMES = 30;
// A "floor" is the sensor's lowest threshold, `SensorKind.floor`.
/** A step of this many floors is a grip closing or opening, not noise, so zeroing restarts, up to a limit. */
const UNSTEADY = { floors: 3, maxRestarts: 30 };
const THRESHOLD_SIGMAS = 6;
/** A few readings can make a taxel look quieter than it is. The quietest real ones have this share of the standard floor as noise. */
const MIN_NOISE_SHARE = 0.02;
/** A server at 500 Hz renews the taxels in turn, each in about one frame of six. None is taken to be slower than this. */
const MIN_RENEWED_SHARE = 1 / 8;
const DRIFT_SEC = 5;
/** A zero rises by at most this share of the floor each second. Thermal drift is far slower, and a press is faster. */
const MAX_RISE_SHARE = 0.05;
/** A reading pulls its zero down as if it were at most this many floors below, or one wild frame would leave a contact. */
const MAX_PULL_FLOORS = 3;

interface Zeroing {
  frames: number;
  /** The frames that did not repeat the one before. */
  readings: number;
  seconds: number;
}

const newZeroing = (): Zeroing => ({ frames: 0, readings: 0, seconds: 0 });

/** Each taxel's zero and noise. */
export class Baseline {
  /** What each value reads without load, in the same order as the values. */
  readonly zeros: Float64Array;
  /** How far each taxel's z must rise above its zero to count as touched. */
  readonly thresholds: Float64Array;
  /** The standard deviation of each taxel's z at rest. */
  readonly noises: Float64Array;
  #kind: SensorKind;
  readonly #minNoise: number;
  readonly #freshReadings: FreshReadings;
  readonly #variances: Float64Array;
  /** For each taxel, the share of the readings in which its z changed. */
  readonly #renewedShares: Float64Array;
  readonly #lastZ: Float64Array;
  #restartCount = 0;
  #zeroing: Zeroing | undefined = newZeroing();

  constructor(kind: SensorKind, taxelCount: number) {
    this.#kind = kind;
    this.#minNoise = MIN_NOISE_SHARE * standardFloorOf(kind);
    this.zeros = new Float64Array(taxelCount * kind.axes);
    this.thresholds = new Float64Array(taxelCount).fill(kind.floor);
    this.noises = new Float64Array(taxelCount).fill(this.#minNoise);
    this.#freshReadings = new FreshReadings(this.zeros.length);
    this.#variances = new Float64Array(taxelCount);
    this.#renewedShares = new Float64Array(taxelCount);
    this.#lastZ = new Float64Array(taxelCount);
  }

  get isZeroing(): boolean {
    return this.#zeroing !== undefined;
  }

  restart(): void {
    this.#restartCount = 0;
    this.#zeroing = newZeroing();
  }

  /** Takes the same sensor with another floor. The zeros and the noise stay as they were learnt. */
  changeFloor(kind: SensorKind): void {
    this.#kind = kind;
    for (const taxel of this.thresholds.keys()) this.thresholds[taxel] = this.#thresholdOf(taxel);
  }

  /** For frames in which nothing touches: it averages them while zeroing, and follows their drift afterwards. */
  learn(values: ArrayLike<number>, elapsedSec: number): void {
    const stepSec = this.#freshReadings.secondsSinceLast(values, elapsedSec);
    if (this.#zeroing !== undefined) this.#zero(this.#zeroing, values, elapsedSec, stepSec !== undefined);
    else if (stepSec !== undefined) this.#followDrift(values, stepSec);
  }

  #followDrift(values: ArrayLike<number>, stepSec: number): void {
    const share = followShare(stepSec, DRIFT_SEC);
    const maxRise = MAX_RISE_SHARE * this.#kind.floor * stepSec;
    const maxFall = share * MAX_PULL_FLOORS * this.#kind.floor;
    this.#followZeros(values, share, maxRise, maxFall);
    this.#followNoise(values, share);
  }

  #zero(zeroing: Zeroing, values: ArrayLike<number>, elapsedSec: number, isFresh: boolean): void {
    if (this.#isUnsteady(values) && this.#restartCount < UNSTEADY.maxRestarts) {
      this.#restartCount += 1;
      Object.assign(zeroing, newZeroing());
    }
    const isFirst = zeroing.frames === 0;
    zeroing.frames += 1;
    // The time before the first frame may have been spent under load.
    if (!isFirst) zeroing.seconds += elapsedSec;
    if (isFirst || isFresh) {
      zeroing.readings += 1;
      // Moving by 1/n towards the nth value keeps the mean of all n. Noise is measured in the steps between readings.
      const stepCount = zeroing.readings - 1;
      this.#followZeros(values, 1 / zeroing.readings, Infinity, Infinity);
      this.#followNoise(values, stepCount === 0 ? 0 : 1 / stepCount);
    }
    const isTimeless = zeroing.seconds === 0 && zeroing.frames >= MAX_TIMELESS_FRAMES;
    if (zeroing.seconds >= ZEROING_SEC || isTimeless) this.#zeroing = undefined;
  }

  #isUnsteady(values: ArrayLike<number>): boolean {
    const { axes } = this.#kind;
    const floor = standardFloorOf(this.#kind);
    return this.#lastZ.some((lastZ, taxel) => {
      const z = values[taxel * axes + axes - 1];
      return Math.abs(z - lastZ) > UNSTEADY.floors * floor;
    });
  }

  /** Moves each zero by `share` of the way to its value, within the two limits. */
  #followZeros(values: ArrayLike<number>, share: number, maxRise: number, maxFall: number): void {
    const { zeros } = this;
    for (let index = 0; index < zeros.length; index++) {
      const zero = zeros[index];
      const value = values[index];
      // A zero that is still NaN takes the first real value.
      if (share === 1 || Number.isNaN(zero)) {
        zeros[index] = value;
      } else if (!Number.isNaN(value)) {
        const change = share * (value - zero);
        zeros[index] = zero + Math.max(-maxFall, Math.min(maxRise, change));
      }
    }
  }

  /** Noise is measured from one reading to the next, so that drift does not count as noise. */
  #followNoise(values: ArrayLike<number>, share: number): void {
    const { thresholds, noises, isZeroing } = this;
    const { axes } = this.#kind;
    const variances = this.#variances;
    const renewedShares = this.#renewedShares;
    const lastZ = this.#lastZ;
    for (let taxel = 0; taxel < thresholds.length; taxel++) {
      const z = values[taxel * axes + axes - 1];
      // The limit keeps the start of a touch from counting as noise.
      const maxStep = isZeroing ? Infinity : thresholds[taxel] / 2;
      const step = Math.min(Math.abs(z - lastZ[taxel]), maxStep);
      lastZ[taxel] = z;
      if (Number.isNaN(step)) continue;
      // The difference of two readings has twice the variance of one.
      const newVariance = (step * step) / 2;
      variances[taxel] += share * (newVariance - variances[taxel]);
      noises[taxel] = Math.max(this.#minNoise, Math.sqrt(variances[taxel]));

      const renewal = step > 0 ? 1 : 0;
      renewedShares[taxel] += share * (renewal - renewedShares[taxel]);
      thresholds[taxel] = this.#thresholdOf(taxel);
    }
  }

  #thresholdOf(taxel: number): number {
    const noise = Math.sqrt(this.#variances[taxel]);
    // A taxel that repeats while others change looks quieter than it is. The standard floor is above that error.
    const renewedNoise = noise / Math.sqrt(Math.max(MIN_RENEWED_SHARE, this.#renewedShares[taxel]));
    const renewedThreshold = Math.min(standardFloorOf(this.#kind), THRESHOLD_SIGMAS * renewedNoise);
    return Math.max(this.#kind.floor, THRESHOLD_SIGMAS * noise, renewedThreshold);
  }
}
