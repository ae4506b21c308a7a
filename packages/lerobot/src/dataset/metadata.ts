// The small files in `meta/`.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CHANNELS } from '../images/picture.js';
import { column } from './columns.js';
import { type DatasetOptions, type Feature, INDEX_COLUMNS } from './features.js';
import { ParquetFile } from './parquet-file.js';
import type { DatasetStatistics } from './statistics/summary.js';

/** Makes the text pandas' index. Without it, LeRobot gives a task's number as its text. */
const TASKS_FOR_PANDAS = {
  index_columns: ['task'],
  column_indexes: [],
  columns: [
    {
      name: 'task_index',
      field_name: 'task_index',
      pandas_type: 'int64',
      numpy_type: 'int64',
      metadata: null,
    },
    { name: 'task', field_name: 'task', pandas_type: 'unicode', numpy_type: 'object', metadata: null },
  ],
};

interface Declaration {
  dtype: string;
  shape: readonly number[];
  names: readonly string[] | null;
}

function declarationOf(feature: Feature): Declaration {
  if (feature.kind === 'numbers')
    return { dtype: 'float32', shape: [feature.names.length], names: feature.names };
  return {
    dtype: 'image',
    shape: [feature.height, feature.width, CHANNELS],
    names: ['height', 'width', 'channels'],
  };
}

function writeJson(path: string, content: object): Promise<void> {
  return writeFile(path, `${JSON.stringify(content, undefined, 2)}\n`);
}

export function writeInfo(
  folder: string,
  options: Required<DatasetOptions>,
  totals: { episodes: number; frames: number; tasks: number },
): Promise<void> {
  const features: Record<string, Declaration> = {};
  for (const feature of options.features) features[feature.key] = declarationOf(feature);
  for (const [key, dtype] of Object.entries(INDEX_COLUMNS))
    features[key] = { dtype, shape: [1], names: null };
  return writeJson(join(folder, 'meta/info.json'), {
    codebase_version: 'v3.0',
    robot_type: options.robotType,
    total_episodes: totals.episodes,
    total_frames: totals.frames,
    total_tasks: totals.tasks,
    chunks_size: options.filesPerChunk,
    data_files_size_in_mb: options.fileSizeMb,
    video_files_size_in_mb: 200,
    fps: options.fps,
    splits: { train: `0:${totals.episodes}` },
    data_path: 'data/chunk-{chunk_index:03d}/file-{file_index:03d}.parquet',
    video_path: null,
    features,
  });
}

export function writeStatistics(folder: string, statistics: DatasetStatistics): Promise<void> {
  return writeJson(join(folder, 'meta/stats.json'), statistics);
}

export async function writeTasks(folder: string, tasks: readonly string[]): Promise<void> {
  const columns = [column('task_index', 'int64'), column('task', 'text')];
  const footer = [{ key: 'pandas', value: JSON.stringify(TASKS_FOR_PANDAS) }];
  const file = new ParquetFile(join(folder, 'meta/tasks.parquet'), columns, footer);
  await file.writeRowGroup(tasks.map((task, index) => ({ task_index: BigInt(index), task })));
  await file.finish();
}
