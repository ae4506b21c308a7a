/** The slowest skin that was recorded changes every 0.1 s. Values that stay for longer than this were really read again. */
const MAX_REPEAT_SEC = 0.2;

/**
 * A server sends frames faster than its sensor is read, and repeats the values in between. This tells the fresh readings
 * from the repeats, so that what is built on it gives the same result at any frame rate.
 */
export class FreshReadings {
  readonly #last: Float64Array;
  #waitedSec = 0;

  constructor(valueCount: number) {
    this.#last = new Float64Array(valueCount).fill(NaN);
  }

  /** The time since the last fresh reading, or `undefined` if these values only repeat it. */
  secondsSinceLast(values: ArrayLike<number>, elapsedSec: number): number | undefined {
    this.#waitedSec += elapsedSec;
    const waitedSec = this.#waitedSec;
    if (waitedSec < MAX_REPEAT_SEC && this.#isRepeat(values)) return undefined;
    this.#last.set(values);
    this.#waitedSec = 0;
    return waitedSec;
  }

  #isRepeat(values: ArrayLike<number>): boolean {
    const last = this.#last;
    for (let index = 0; index < last.length; index++) {
      if (!Object.is(values[index], last[index])) return false;
    }
    return true;
  }
}
