import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { describeError, expandHome, inNaturalOrder, TaxelkitError } from '@taxelkit/foundation/internal';
import { METADATA_NAME, PART_NAME } from './bag-files.js';

/** Also ends a search that links lead in a circle. */
const MAX_FOLDER_DEPTH = 4;
/** `ros2 bag record` numbers its splits without leading zeros, after the name of their folder. */
const SPLIT_NAME = /^(?<bagName>.*)_(0|[1-9]\d*)\.(mcap|db3)(\.zstd)?$/i;

async function isFolder(path: string): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isDirectory() === true;
}

/** A recorder that was killed leaves its splits without metadata. */
function isOneBag(folder: string, names: readonly string[]): boolean {
  const partNames = names.filter((name) => PART_NAME.test(name));
  if (partNames.length === 0) return false;
  if (names.includes(METADATA_NAME)) return true;
  const bagNames = new Set(partNames.map((name) => SPLIT_NAME.exec(name)?.groups?.bagName));
  const [bagName] = bagNames;
  if (bagNames.size > 1 || bagName === undefined) return false;
  return bagName === basename(resolve(folder)) || bagName.startsWith('rosbag2_');
}

async function recordingsIn(folder: string, depth: number): Promise<string[]> {
  const allNames = await readdir(folder);
  const names = allNames.filter((name) => !name.startsWith('.')).sort(inNaturalOrder);
  if (isOneBag(folder, names)) return [folder];
  const recordings: string[] = [];
  for (const name of names) {
    const path = join(folder, name);
    const isPackedCopy = name.endsWith('.zstd') && names.includes(basename(name, '.zstd'));
    if (await isFolder(path)) {
      if (depth < MAX_FOLDER_DEPTH) recordings.push(...(await recordingsIn(path, depth + 1)));
    } else if (PART_NAME.test(name) && !isPackedCopy) recordings.push(path);
  }
  return recordings;
}

async function recordingsAt(given: string): Promise<string[]> {
  const path = basename(given) === METADATA_NAME ? dirname(expandHome(given)) : expandHome(given);
  try {
    const stats = await stat(path);
    const recordings = stats.isDirectory() ? await recordingsIn(path, 0) : [path];
    if (recordings.length === 0) throw new Error('it holds no .mcap or .db3 file');
    return recordings;
  } catch (cause) {
    throw new TaxelkitError('BAG_UNREADABLE', `Cannot read ${given}: ${describeError(cause)}`, { cause });
  }
}

/** The recordings among files, bags and folders of either, each once. A folder gives them in natural order: 2 before 10. */
export async function findRecordings(
  givenPaths: readonly string[],
  onWarning?: (warning: string) => void,
): Promise<string[]> {
  const byRealPath = new Map<string, string>();
  for (const given of givenPaths) {
    for (const path of await recordingsAt(given)) {
      const realPath = await realpath(path).catch(() => path);
      if (byRealPath.has(realPath)) onWarning?.(`${path} is given twice, and is taken once`);
      else byRealPath.set(realPath, path);
    }
  }
  const recordings: string[] = [];
  for (const [realPath, path] of byRealPath) {
    const bag = byRealPath.get(dirname(realPath));
    if (bag === undefined) recordings.push(path);
    else onWarning?.(`${path} is a part of ${bag}, and is taken once`);
  }
  return recordings;
}
