import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { TaxelkitError } from '@taxelkit/foundation';
import { EpisodeTable } from './episode-table.js';
import {
  checkOptions,
  type DatasetOptions,
  type FrameIndices,
  type FrameValues,
  INDEX_COLUMNS,
  type NumbersFeature,
  numbersOf,
  pictureOf,
} from './features.js';
import { FrameTable } from './frame-table.js';
import { writeInfo, writeStatistics, writeTasks } from './metadata.js';
import { CameraStatistics } from './statistics/camera-statistics.js';
import { NumberLog } from './statistics/number-log.js';
import { type DatasetStatistics, featureStatistics } from './statistics/summary.js';

/** The statistics keep indices as float32, which counts exactly up to here. It is 155 hours at 30 Hz. */
const MAX_FRAMES = 2 ** 24;
const INDEX_KEYS = Object.keys(INDEX_COLUMNS) as (keyof FrameIndices)[];

interface OpenEpisode {
  task: string;
  taskIndex: number;
  frameCount: number;
}

/** Writes a LeRobot v3.0 dataset frame by frame. Await each call before the next, and `close` it in the end. */
export class DatasetWriter {
  readonly #folder: string;
  readonly #options: Required<DatasetOptions>;
  readonly #numbersFeatures: readonly NumbersFeature[];
  readonly #cameras: readonly CameraStatistics[];
  readonly #numberLog: NumberLog;
  readonly #frames: FrameTable;
  readonly #episodes: EpisodeTable;
  readonly #taskIndices = new Map<string, number>();
  /** These two count finished episodes only. */
  #episodeCount = 0;
  #frameCount = 0;
  #episode: OpenEpisode | undefined;

  private constructor(folder: string, options: Required<DatasetOptions>) {
    const { features } = options;
    this.#folder = folder;
    this.#options = options;
    this.#numbersFeatures = features.filter((feature) => feature.kind === 'numbers');
    const imageFeatures = features.filter((feature) => feature.kind === 'image');
    this.#cameras = imageFeatures.map((feature) => new CameraStatistics(feature));
    this.#frames = new FrameTable(folder, features, options);
    this.#episodes = new EpisodeTable(folder, features, options);
    const numberCount = this.#numbersFeatures.reduce((sum, { names }) => sum + names.length, 0);
    this.#numberLog = new NumberLog(join(folder, 'numbers.tmp'), numberCount + INDEX_KEYS.length);
  }

  /** The folder must hold no dataset yet. */
  static async create(folder: string, options: DatasetOptions): Promise<DatasetWriter> {
    checkOptions(options);
    const { fileSizeMb = 100, filesPerChunk = 1000 } = options;
    await mkdir(folder, { recursive: true });
    return new DatasetWriter(folder, { ...options, fileSizeMb, filesPerChunk });
  }

  beginEpisode(task: string): void {
    this.#requireNoEpisode();
    const taskIndex = this.#taskIndices.get(task) ?? this.#taskIndices.size;
    this.#episode = { task, taskIndex, frameCount: 0 };
  }

  /** Numbers are copied, but a picture's bytes must stay as they are. After `BAD_PICTURE`, abandon the episode. */
  async addFrame(values: FrameValues): Promise<void> {
    const episode = this.#requireEpisode();
    const indices: FrameIndices = {
      timestamp: episode.frameCount / this.#options.fps,
      frame_index: episode.frameCount,
      episode_index: this.#episodeCount,
      index: this.#frameCount + episode.frameCount,
      task_index: episode.taskIndex,
    };
    if (indices.index >= MAX_FRAMES)
      throw new TaxelkitError('DATASET_TOO_LARGE', `A dataset can have at most ${MAX_FRAMES} frames`);
    const numbers = new Map(
      this.#numbersFeatures.map((feature) => [feature.key, numbersOf(values, feature)]),
    );
    const pictures = new Map(this.#cameras.map(({ feature }) => [feature.key, pictureOf(values, feature)]));

    episode.frameCount += 1;
    this.#numberLog.add([...numbers.values(), Float32Array.from(INDEX_KEYS, (key) => indices[key])]);
    await this.#frames.add(numbers, pictures, indices);
    for (const camera of this.#cameras) {
      const picture = pictureOf(values, camera.feature);
      await camera.add({ picture, frameIndex: indices.frame_index, indexInDataset: indices.index });
    }
  }

  /** It can throw `BAD_PICTURE` too. */
  async endEpisode(): Promise<void> {
    const { task, taskIndex, frameCount } = this.#requireEpisode();
    if (frameCount === 0) throw new TaxelkitError('EMPTY_EPISODE', 'An episode needs at least one frame');
    for (const camera of this.#cameras) await camera.settle();

    const firstFrame = this.#frameCount;
    const statistics = await this.#statisticsOfNumbers(firstFrame, frameCount);
    for (const camera of this.#cameras) statistics[camera.feature.key] = camera.endEpisode(frameCount);
    const { chunkIndex, fileIndex } = await this.#frames.endEpisode();
    const dataFile = { chunkIndex, fileIndex };
    await this.#episodes.add({
      index: this.#episodeCount,
      task,
      firstFrame,
      frameCount,
      dataFile,
      statistics,
    });
    this.#taskIndices.set(task, taskIndex);
    this.#episodeCount += 1;
    this.#frameCount += frameCount;
    this.#episode = undefined;
  }

  /** Leaves no trace of the episode under way, in the files or in the statistics. */
  async abandonEpisode(): Promise<void> {
    this.#frames.abandonEpisode();
    this.#numberLog.forgetFrom(this.#frameCount);
    for (const camera of this.#cameras) await camera.abandonEpisode();
    this.#episode = undefined;
  }

  /** Completes the dataset and closes the writer. */
  async finish(): Promise<void> {
    this.#requireNoEpisode();
    if (this.#episodeCount === 0)
      throw new TaxelkitError('EMPTY_DATASET', 'A dataset needs at least one episode');
    await this.#frames.finish();
    await this.#episodes.finish();
    const statistics = await this.#statisticsOfNumbers(0, this.#frameCount);
    for (const camera of this.#cameras) statistics[camera.feature.key] = camera.ofDataset(this.#frameCount);
    this.close();
    const tasks = [...this.#taskIndices.keys()];
    const totals = { episodes: this.#episodeCount, frames: this.#frameCount, tasks: tasks.length };
    await writeStatistics(this.#folder, statistics);
    await writeTasks(this.#folder, tasks);
    await writeInfo(this.#folder, this.#options, totals);
  }

  /** Frees the temporary file. Calling it again, or after `finish`, does nothing. */
  close(): void {
    this.#numberLog.close();
  }

  async #statisticsOfNumbers(firstFrame: number, frameCount: number): Promise<DatasetStatistics> {
    const summaries = await this.#numberLog.summarizeFrom(firstFrame);
    const statistics: DatasetStatistics = {};
    for (const { key, names } of this.#numbersFeatures)
      statistics[key] = featureStatistics(summaries.splice(0, names.length), frameCount);
    for (const key of INDEX_KEYS) statistics[key] = featureStatistics(summaries.splice(0, 1), frameCount);
    return statistics;
  }

  #requireEpisode(): OpenEpisode {
    if (this.#episode === undefined) throw new TaxelkitError('NO_EPISODE', 'No episode has been begun');
    return this.#episode;
  }

  #requireNoEpisode(): void {
    if (this.#episode !== undefined)
      throw new TaxelkitError('EPISODE_OPEN', 'The episode under way must be ended or abandoned first');
  }
}
