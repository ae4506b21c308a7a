import { join } from 'node:path';
import { type Column, column } from './columns.js';
import { type Feature, INDEX_COLUMNS } from './features.js';
import { type FileLimits, FileSeries, type SeriesFile } from './file-series.js';
import type { Row } from './parquet-file.js';
import { type DatasetStatistics, STATISTIC_NAMES } from './statistics/summary.js';

const INTEGER_COLUMNS = [
  'episode_index',
  'length',
  'data/chunk_index',
  'data/file_index',
  'dataset_from_index',
  'dataset_to_index',
  'meta/episodes/chunk_index',
  'meta/episodes/file_index',
];
const EPISODES_PER_ROW_GROUP = 10;

export interface Episode {
  index: number;
  task: string;
  /** The number of frames before it in the dataset. */
  firstFrame: number;
  frameCount: number;
  dataFile: Pick<SeriesFile, 'chunkIndex' | 'fileIndex'>;
  /** LeRobot's tools for merging and splitting datasets add these up. */
  statistics: DatasetStatistics;
}

function statisticsColumns(key: string, listDepth: number): Column[] {
  const columns = STATISTIC_NAMES.map((name) => column(`stats/${key}/${name}`, 'float64', listDepth));
  return [...columns, column(`stats/${key}/count`, 'int64', 1)];
}

function rowOf(episode: Episode, ownFile: SeriesFile): Row {
  const row: Record<string, unknown> = {
    episode_index: BigInt(episode.index),
    tasks: [episode.task],
    length: BigInt(episode.frameCount),
    'data/chunk_index': BigInt(episode.dataFile.chunkIndex),
    'data/file_index': BigInt(episode.dataFile.fileIndex),
    dataset_from_index: BigInt(episode.firstFrame),
    // This bound is exclusive.
    dataset_to_index: BigInt(episode.firstFrame + episode.frameCount),
    'meta/episodes/chunk_index': BigInt(ownFile.chunkIndex),
    'meta/episodes/file_index': BigInt(ownFile.fileIndex),
  };
  for (const [key, statistics] of Object.entries(episode.statistics)) {
    for (const name of STATISTIC_NAMES) row[`stats/${key}/${name}`] = statistics[name];
    row[`stats/${key}/count`] = statistics.count.map(BigInt);
  }
  return row;
}

/** The files in `meta/episodes/`, with a row for each episode. */
export class EpisodeTable {
  readonly #series: FileSeries;
  readonly #waiting: Episode[] = [];

  constructor(folder: string, features: readonly Feature[], limits: FileLimits) {
    const columns = [
      ...INTEGER_COLUMNS.map((name) => column(name, 'int64')),
      column('tasks', 'text', 1),
      ...features.flatMap(({ key, kind }) => statisticsColumns(key, kind === 'image' ? 3 : 1)),
      ...Object.keys(INDEX_COLUMNS).flatMap((key) => statisticsColumns(key, 1)),
    ];
    this.#series = new FileSeries(join(folder, 'meta/episodes'), columns, limits);
  }

  async add(episode: Episode): Promise<void> {
    this.#waiting.push(episode);
    if (this.#waiting.length === EPISODES_PER_ROW_GROUP) await this.#writeWaiting();
  }

  async finish(): Promise<void> {
    await this.#writeWaiting();
    await this.#series.finish();
  }

  async #writeWaiting(): Promise<void> {
    const file = await this.#series.fileWithRoom();
    const rows = this.#waiting.splice(0).map((episode) => rowOf(episode, file));
    await file.parquet.writeRowGroup(rows);
  }
}
