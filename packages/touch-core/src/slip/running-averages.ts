import { followShare } from '../sensor-kinds.js';

/**
 * An exponential average of each of several values. It takes each value to have moved in a straight line since the reading
 * before, so ten readings a second give the same averages as a hundred along those lines.
 */
export class RunningAverages {
  readonly values: Float64Array;
  readonly #timeConstantSec: number;

  constructor(valueCount: number, timeConstantSec: number) {
    this.values = new Float64Array(valueCount);
    this.#timeConstantSec = timeConstantSec;
  }

  follow(before: Float64Array, now: Float64Array, stepSec: number): void {
    const { values } = this;
    const catchUpShare = followShare(stepSec, this.#timeConstantSec);
    // An average lags behind a ramp, so it covers only this share of the ramp's rise.
    const rampShare = 1 - (catchUpShare * this.#timeConstantSec) / stepSec;
    for (let index = 0; index < values.length; index++) {
      const catchUp = catchUpShare * (before[index] - values[index]);
      const ramp = rampShare * (now[index] - before[index]);
      values[index] += catchUp + ramp;
    }
  }
}
