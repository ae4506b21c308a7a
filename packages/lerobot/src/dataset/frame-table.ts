import { join } from 'node:path';
import { type Column, column, imageColumn } from './columns.js';
import { type Feature, type FrameIndices, INDEX_COLUMNS } from './features.js';
import { type FileLimits, FileSeries, type SeriesFile } from './file-series.js';
import type { Row } from './parquet-file.js';
import type { Picture } from '../images/picture.js';

/** An episode that needs more memory than this takes several row groups. */
const ROW_GROUP_MEMORY_BYTES = 2 * 1024 * 1024;
/** What one number of a list costs while the library encodes it. */
const MEMORY_BYTES_PER_NUMBER = 40;

function columnOf(feature: Feature): Column {
  if (feature.kind === 'image') return imageColumn(feature.key);
  // LeRobot fails on a list of one.
  return column(feature.key, 'float32', feature.names.length === 1 ? 0 : 1);
}

/** The files in `data/`, with a row for each frame. An episode stays within one file. */
export class FrameTable {
  readonly #series: FileSeries;
  #episode: { file: SeriesFile; takeBack: () => void } | undefined;
  #rows: Row[] = [];
  #rowsMemoryBytes = 0;

  constructor(folder: string, features: readonly Feature[], limits: FileLimits) {
    const indexColumns = Object.entries(INDEX_COLUMNS).map(([name, type]) => column(name, type));
    this.#series = new FileSeries(join(folder, 'data'), [...features.map(columnOf), ...indexColumns], limits);
  }

  async add(
    numbers: ReadonlyMap<string, Float32Array>,
    pictures: ReadonlyMap<string, Picture>,
    { timestamp, ...indices }: FrameIndices,
  ): Promise<void> {
    const row: Record<string, unknown> = { timestamp };
    for (const [key, index] of Object.entries(indices)) row[key] = BigInt(index);
    for (const [key, values] of numbers) {
      row[key] = values.length === 1 ? values[0] : Array.from(values);
      this.#rowsMemoryBytes += values.length * MEMORY_BYTES_PER_NUMBER;
    }
    for (const [key, { bytes }] of pictures) {
      row[key] = { bytes, path: null };
      this.#rowsMemoryBytes += bytes.length;
    }
    this.#rows.push(row);
    if (this.#rowsMemoryBytes >= ROW_GROUP_MEMORY_BYTES) await this.#writeRows();
  }

  /** Gives the file that holds the episode. */
  async endEpisode(): Promise<SeriesFile> {
    const file = await this.#writeRows();
    this.#episode = undefined;
    return file;
  }

  abandonEpisode(): void {
    this.#takeRows();
    this.#episode?.takeBack();
    this.#episode = undefined;
  }

  finish(): Promise<void> {
    return this.#series.finish();
  }

  #takeRows(): Row[] {
    const rows = this.#rows;
    this.#rows = [];
    this.#rowsMemoryBytes = 0;
    return rows;
  }

  async #writeRows(): Promise<SeriesFile> {
    if (this.#episode === undefined) {
      const file = await this.#series.fileWithRoom();
      this.#episode = { file, takeBack: file.parquet.checkpoint() };
    }
    const { file } = this.#episode;
    await file.parquet.writeRowGroup(this.#takeRows());
    return file;
  }
}
