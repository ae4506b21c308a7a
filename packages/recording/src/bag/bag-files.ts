import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import {
  describeError,
  expandHome,
  readTextFile,
  TaxelkitError,
  YamlFile,
} from '@taxelkit/foundation/internal';
import { z } from 'zod';

export const METADATA_NAME = 'metadata.yaml';
const MAX_METADATA_CHARACTERS = 4 * 1024 * 1024;
const PART_LIST_PATH = ['rosbag2_bagfile_information', 'relative_file_paths'];
export const PART_NAME = /\.(mcap|db3)(\.zstd)?$/i;

/** The paths of one part. There are two where compressing or unpacking left it both plain and compressed. */
export type PartCopies = string[];

type Warn = (warning: string) => void;

const partList = z.array(
  z.string('expected a file name').regex(PART_NAME, 'expected the name of an .mcap or .db3 file'),
  'expected a list of files',
);

const plainName = (name: string): string => name.replace(/\.zstd$/i, '');

/** The parts that a bag's metadata lists. A bag can be read without it, and a killed recorder writes none. */
async function listedNames(folder: string, onInvalidMetadata?: Warn): Promise<string[]> {
  const path = join(folder, METADATA_NAME);
  if (!existsSync(path)) return [];
  try {
    const file = new YamlFile(path, await readTextFile(path, MAX_METADATA_CHARACTERS));
    return file.parse(partList, PART_LIST_PATH).map((listed) => basename(listed));
  } catch (error) {
    onInvalidMetadata?.(
      `${describeError(error)}. Every part in the folder is read, but a missing one cannot be noticed`,
    );
    return [];
  }
}

/** A listed part that is missing is given too, so that the failure to open it is reported. */
async function partsIn(folder: string, onInvalidMetadata?: Warn): Promise<PartCopies[]> {
  const allNames = await readdir(folder);
  const names = allNames.filter((name) => PART_NAME.test(name)).sort();
  if (names.length === 0) throw new Error('it holds no .mcap or .db3 file');
  const parts = new Map<string, PartCopies>();
  for (const name of names) {
    const earlierCopies = parts.get(plainName(name)) ?? [];
    parts.set(plainName(name), [...earlierCopies, join(folder, name)]);
  }
  for (const name of await listedNames(folder, onInvalidMetadata)) {
    if (!parts.has(plainName(name))) parts.set(plainName(name), [join(folder, name)]);
  }
  const inOrder = [...parts].sort(([first], [second]) =>
    first.localeCompare(second, 'en', { numeric: true }),
  );
  return inOrder.map(([, copies]) => copies);
}

/** One file, or the parts in the folder that `ros2 bag record` made, in order. */
export async function findParts(given: string, onInvalidMetadata?: Warn): Promise<PartCopies[]> {
  const path = basename(given) === METADATA_NAME ? dirname(expandHome(given)) : expandHome(given);
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) return await partsIn(path, onInvalidMetadata);
    if (!stats.isFile()) throw new Error('it is a pipe or a device; save it to a file first');
    return [[path]];
  } catch (cause) {
    throw new TaxelkitError('BAG_UNREADABLE', `Cannot read ${given}: ${describeError(cause)}`, { cause });
  }
}
