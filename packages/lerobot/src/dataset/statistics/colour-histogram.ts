import { CHANNELS } from '../../images/picture.js';
import { type Distribution, featureStatistics, type FeatureStatistics, summarize } from './summary.js';

const LEVELS = 256;
const BRIGHTEST = LEVELS - 1;

/** Its values go from 0 to 1, as LeRobot loads them. */
function distributionOf(counts: Float64Array): Distribution {
  return {
    count: counts.reduce((sum, count) => sum + count),
    valueAt(rank) {
      let countSoFar = 0;
      for (const [level, count] of counts.entries()) {
        countSoFar += count;
        if (countSoFar > rank) return level / BRIGHTEST;
      }
      return 1;
    },
    sumOf: (term) => counts.reduce((sum, count, level) => sum + count * term(level / BRIGHTEST), 0),
  };
}

/** How often each level of red, green and blue was seen. */
export class ColourHistogram {
  readonly #counts = new Float64Array(CHANNELS * LEVELS);

  /** Counts a picture as if it had come `weight` times. */
  addPixels(rgb: Uint8Array, weight: number): void {
    for (let offset = 0; offset < rgb.length; offset += CHANNELS) {
      this.#add(rgb[offset] as number, weight);
      this.#add(LEVELS + (rgb[offset + 1] as number), weight);
      this.#add(2 * LEVELS + (rgb[offset + 2] as number), weight);
    }
  }

  addHistogram(other: ColourHistogram): void {
    for (const [index, count] of other.#counts.entries()) this.#add(index, count);
  }

  statistics(frameCount: number): FeatureStatistics {
    const summaries = Array.from({ length: CHANNELS }, (_, channel) => {
      const counts = this.#counts.subarray(channel * LEVELS, (channel + 1) * LEVELS);
      return summarize(distributionOf(counts));
    });
    return featureStatistics(summaries, frameCount, (value) => [[value]]);
  }

  #add(index: number, count: number): void {
    (this.#counts[index] as number) += count;
  }
}
