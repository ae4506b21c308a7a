import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
import { decodeRgb } from '../../images/codec.js';
import { CHANNELS, type Picture } from '../../images/picture.js';
import type { ImageFeature } from '../features.js';
import { ColourHistogram } from './colour-histogram.js';
import type { FeatureStatistics } from './summary.js';

/** The pixels that are decoded for each frame, on average. At 640×480 that is one frame in 15. */
const PIXELS_PER_FRAME = 20_480;
const LONGEST_STRETCH_FRAMES = 30;
/** Stretches start at one frame and grow by one after this many pixels, so a small dataset is sampled densely. */
const PIXELS_PER_GROWTH = 15 * 640 * 480;
/** Of a picture that stands for others, one pixel in this many is counted. No usual width is a multiple of it. */
const SAMPLE_PIXEL_STEP = 11;
/** Its multiples spread evenly and never repeat, so the choice cannot fall in step with a flickering light. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Says which frame of the episode holds a damaged picture. Its `cause` says what the damage is. */
export class BadPictureError extends TaxelkitError {
  constructor(
    readonly featureKey: string,
    readonly frameIndex: number,
    cause: unknown,
  ) {
    super('BAD_PICTURE', `${featureKey}, frame ${frameIndex}: ${describeError(cause)}`, { cause });
  }
}

interface Sample {
  picture: Picture;
  /** Within the episode. */
  frameIndex: number;
  indexInDataset: number;
}

/**
 * The statistics of one camera. Decoding every picture would take most of an export's time, so an episode is cut
 * into stretches of a few frames, and one picture stands for each stretch. The first and the last picture stand
 * for themselves, because a steady change has its extremes there.
 */
export class CameraStatistics {
  readonly feature: ImageFeature;
  readonly #dataset = new ColourHistogram();
  #episode = new ColourHistogram();
  #stretch: { length: number; chosenPlace: number; frameCount: number; sample: Sample } | undefined;
  #stretchCount = 0;
  /** It joins a stretch only once it is known not to be the last. */
  #newest: Sample | undefined;
  /** One picture is decoded on another thread while the next frames are written. */
  #counting: Promise<void> = Promise.resolve();

  constructor(feature: ImageFeature) {
    this.feature = feature;
  }

  async add(sample: Sample): Promise<void> {
    const previous = this.#newest;
    this.#newest = sample;
    if (previous !== undefined) await this.#addToStretch(previous);
  }

  /** Waits until the episode's pictures are counted. Throws if one is damaged. */
  async settle(): Promise<void> {
    const last = this.#newest;
    this.#newest = undefined;
    await this.#endStretch();
    if (last !== undefined) await this.#startCounting(last, 1);
    await this.#counting;
  }

  /** Call `settle` first. Returns the episode's statistics. */
  endEpisode(frameCount: number): FeatureStatistics {
    const episode = this.#episode;
    this.#episode = new ColourHistogram();
    this.#dataset.addHistogram(episode);
    return episode.statistics(frameCount);
  }

  async abandonEpisode(): Promise<void> {
    await Promise.allSettled([this.#counting]);
    this.#counting = Promise.resolve();
    this.#stretch = undefined;
    this.#newest = undefined;
    this.#episode = new ColourHistogram();
  }

  ofDataset(frameCount: number): FeatureStatistics {
    return this.#dataset.statistics(frameCount);
  }

  #stretchLengthAt({ frameIndex, indexInDataset }: Sample): number {
    if (frameIndex === 0) return 1;
    const pixelCount = this.feature.height * this.feature.width;
    const affordable = Math.ceil(pixelCount / PIXELS_PER_FRAME);
    const grown = 1 + Math.floor((indexInDataset * pixelCount) / PIXELS_PER_GROWTH);
    return Math.min(affordable, grown, LONGEST_STRETCH_FRAMES);
  }

  async #addToStretch(sample: Sample): Promise<void> {
    if (this.#stretch === undefined) {
      const length = this.#stretchLengthAt(sample);
      const chosenPlace = Math.floor(((this.#stretchCount * GOLDEN_RATIO) % 1) * length);
      this.#stretch = { length, chosenPlace, frameCount: 0, sample };
      this.#stretchCount += 1;
    }
    const stretch = this.#stretch;
    // If the stretch ends before the chosen place, its last picture is the sample.
    if (stretch.frameCount <= stretch.chosenPlace) stretch.sample = sample;
    stretch.frameCount += 1;
    if (stretch.frameCount === stretch.length) await this.#endStretch();
  }

  async #endStretch(): Promise<void> {
    const stretch = this.#stretch;
    this.#stretch = undefined;
    if (stretch !== undefined) await this.#startCounting(stretch.sample, stretch.frameCount);
  }

  async #startCounting(sample: Sample, weight: number): Promise<void> {
    await this.#counting;
    this.#counting = this.#count(sample, weight);
    // A failure is thrown where the promise is next awaited. Until then it must not count as unhandled.
    this.#counting.catch(() => undefined);
  }

  async #count({ picture, frameIndex }: Sample, weight: number): Promise<void> {
    try {
      const rgb = await decodeRgb(picture.bytes);
      const pixelStep = weight === 1 ? 1 : SAMPLE_PIXEL_STEP;
      const firstPixel = frameIndex % pixelStep;
      this.#episode.addPixels(rgb.subarray(firstPixel * CHANNELS), weight, pixelStep);
    } catch (error) {
      if (!hasCode(error, 'BAD_PICTURE')) throw error;
      throw new BadPictureError(this.feature.key, frameIndex, error);
    }
  }
}
