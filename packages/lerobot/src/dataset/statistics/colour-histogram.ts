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

function countLevels(rgb: Uint8Array, pixelStep: number): Uint32Array {
  const counts = new Uint32Array(CHANNELS * LEVELS);
  const red = counts.subarray(0);
  const green = counts.subarray(LEVELS);
  const blue = counts.subarray(2 * LEVELS);
  const byteStep = pixelStep * CHANNELS;
  for (let offset = 0; offset < rgb.length; offset += byteStep) {
    (red[rgb[offset] as number] as number) += 1;
    (green[rgb[offset + 1] as number] as number) += 1;
    (blue[rgb[offset + 2] as number] as number) += 1;
  }
  return counts;
}

/** How often each level of red, green and blue was seen. */
export class ColourHistogram {
  readonly #counts = new Float64Array(CHANNELS * LEVELS);

  /** Counts a picture as if it had come `weight` times. One pixel stands for each `pixelStep` of them. */
  addPixels(rgb: Uint8Array, weight: number, pixelStep: number): void {
    this.#add(countLevels(rgb, pixelStep), weight * pixelStep);
  }

  addHistogram(other: ColourHistogram): void {
    this.#add(other.#counts, 1);
  }

  statistics(frameCount: number): FeatureStatistics {
    const summaries = Array.from({ length: CHANNELS }, (_, channel) => {
      const counts = this.#counts.subarray(channel * LEVELS, (channel + 1) * LEVELS);
      return summarize(distributionOf(counts));
    });
    return featureStatistics(summaries, frameCount, (value) => [[value]]);
  }

  #add(counts: Uint32Array | Float64Array, weight: number): void {
    for (const [index, count] of counts.entries()) (this.#counts[index] as number) += count * weight;
  }
}
