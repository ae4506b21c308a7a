import { rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Column } from './columns.js';
import type { DatasetOptions } from './features.js';
import { ParquetFile } from './parquet-file.js';

const BYTES_PER_MB = 1024 * 1024;

export type FileLimits = Required<Pick<DatasetOptions, 'fileSizeMb' | 'filesPerChunk'>>;

export interface SeriesFile {
  parquet: ParquetFile;
  path: string;
  chunkIndex: number;
  fileIndex: number;
}

function threeDigits(index: number): string {
  return String(index).padStart(3, '0');
}

/** The files of one table: `chunk-000/file-000.parquet` and those that follow it. */
export class FileSeries {
  readonly #folder: string;
  readonly #columns: readonly Column[];
  readonly #limits: FileLimits;
  #fileCount = 0;
  #present: SeriesFile | undefined;

  constructor(folder: string, columns: readonly Column[], limits: FileLimits) {
    this.#folder = folder;
    this.#columns = columns;
    this.#limits = limits;
  }

  /** The present file, or a new one if that has reached its size. */
  async fileWithRoom(): Promise<SeriesFile> {
    const { fileSizeMb, filesPerChunk } = this.#limits;
    const present = this.#present;
    if (present !== undefined && present.parquet.byteCount < fileSizeMb * BYTES_PER_MB) return present;
    await present?.parquet.finish();
    const chunkIndex = Math.floor(this.#fileCount / filesPerChunk);
    const fileIndex = this.#fileCount % filesPerChunk;
    const path = join(
      this.#folder,
      `chunk-${threeDigits(chunkIndex)}`,
      `file-${threeDigits(fileIndex)}.parquet`,
    );
    this.#present = { parquet: new ParquetFile(path, this.#columns), path, chunkIndex, fileIndex };
    this.#fileCount += 1;
    return this.#present;
  }

  async finish(): Promise<void> {
    if (this.#present === undefined) return;
    const { parquet, path, fileIndex } = this.#present;
    if (!parquet.isEmpty) return parquet.finish();
    // Only an abandoned episode was in it.
    rmSync(path);
    if (fileIndex === 0) rmdirSync(dirname(path));
  }
}
