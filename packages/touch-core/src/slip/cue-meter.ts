import { FreshReadings } from '../fresh-readings.js';
import { RunningAverages } from './running-averages.js';
import type { SlipCues, SlipModel } from './slip-model.js';

/** The pattern needs about this long to settle after the fingers close. */
const MAX_AGE_SEC = 1;
/** This keeps the logarithm finite while nothing moves. */
const RESTING_SHARE_PER_SEC = 0.05;
/** Up to this many taxels show too little of a pattern in z alone. */
const MAX_SMALL_PAD_TAXELS = 8;

export interface MeasuredCues {
  cues: SlipCues;
  /** The time since the fresh reading before this one. */
  stepSec: number;
}

/**
 * Where in a frame the values of the pattern are, each taxel's z first. Shear is left out where it can be: its scale against z
 * differs between counts and newtons, and it did not help on the recorded grasps.
 */
function patternIndices(taxelCount: number): number[] {
  const xIndices = Array.from({ length: taxelCount }, (_, taxel) => 3 * taxel);
  const yIndices = xIndices.map((index) => index + 1);
  const zIndices = xIndices.map((index) => index + 2);
  return taxelCount > MAX_SMALL_PAD_TAXELS ? zIndices : [...zIndices, ...xIndices, ...yIndices];
}

/**
 * While an object sticks, the load keeps its pattern however hard it is squeezed. When it slides or turns, load moves from some
 * taxels to others. This measures how fast, during one contact.
 */
export class CueMeter {
  readonly #taxelCount: number;
  readonly #indices: readonly number[];
  readonly #quick: RunningAverages;
  readonly #slow: RunningAverages;
  /** On a steady ramp the slow average trails the quick one by this long. */
  readonly #lagSec: number;
  readonly #freshReadings: FreshReadings;
  readonly #before: Float64Array;
  readonly #now: Float64Array;
  #ageSec: number | undefined;

  constructor(taxelCount: number, { quickSec, slowSec }: Pick<SlipModel, 'quickSec' | 'slowSec'>) {
    this.#taxelCount = taxelCount;
    this.#indices = patternIndices(taxelCount);
    const valueCount = this.#indices.length;
    this.#quick = new RunningAverages(valueCount, quickSec);
    this.#slow = new RunningAverages(valueCount, slowSec);
    this.#lagSec = slowSec - quickSec;
    this.#freshReadings = new FreshReadings(valueCount);
    this.#before = new Float64Array(valueCount);
    this.#now = new Float64Array(valueCount);
  }

  /** The contact has ended. */
  reset(): void {
    this.#ageSec = undefined;
  }

  /**
   * `loads` are x, y, z from zero, and `noises` the standard deviation of each taxel's noise.
   * A contact's first frame and a repeated reading give no cues.
   */
  measure(loads: Float64Array, noises: Float64Array, elapsedSec: number): MeasuredCues | undefined {
    const indices = this.#indices;
    const now = this.#now;
    for (let at = 0; at < now.length; at++) now[at] = loads[indices[at]];
    const stepSec = this.#freshReadings.secondsSinceLast(now, elapsedSec);
    if (this.#ageSec === undefined) {
      this.#start();
      return undefined;
    }
    if (stepSec === undefined || stepSec <= 0) return undefined;

    this.#quick.follow(this.#before, now, stepSec);
    this.#slow.follow(this.#before, now, stepSec);
    this.#before.set(now);
    this.#ageSec = Math.min(MAX_AGE_SEC, this.#ageSec + stepSec);
    return { cues: this.#compareAverages(noises, this.#ageSec), stepSec };
  }

  #start(): void {
    this.#ageSec = 0;
    this.#quick.values.set(this.#now);
    this.#slow.values.set(this.#now);
    this.#before.set(this.#now);
  }

  #totalLoad({ values }: RunningAverages): number {
    // The tiny start keeps a share of the total finite as the load vanishes.
    let total = Number.EPSILON;
    for (let taxel = 0; taxel < this.#taxelCount; taxel++) total += Math.max(0, values[taxel]);
    return total;
  }

  #compareAverages(noises: Float64Array, ageSec: number): SlipCues {
    const quick = this.#quick.values;
    const slow = this.#slow.values;
    const quickTotal = this.#totalLoad(this.#quick);
    const growth = quickTotal / this.#totalLoad(this.#slow);
    let movedLoad = 0;
    for (let at = 0; at < quick.length; at++) {
      // Scaled to the same total, the two averages differ only where the pattern has changed.
      const difference = Math.abs(quick[at] - growth * slow[at]);
      // The averages leave about a fifth of the noise. Added up over many idle taxels, that would look like a slip.
      const isNoise = difference < noises[at % this.#taxelCount];
      if (!isNoise) movedLoad += difference;
    }
    const movedSharePerSec = movedLoad / quickTotal / this.#lagSec;
    const growthPerSec = Math.abs(growth - 1) / this.#lagSec;
    return {
      patternChange: Math.log(RESTING_SHARE_PER_SEC + movedSharePerSec),
      loadChange: Math.log(1 + growthPerSec),
      ageSec,
    };
  }
}
