import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { expandHome, readTextChunks, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import { looksLikeBag } from '@taxelkit/recording/internal';
import { finalPath } from './output-file.js';
import { SVG_START } from './plot.js';
import { CSV_HEADING } from './touch-csv.js';

export interface OutputPaths {
  out?: string;
  plot?: string;
  overwrite?: boolean;
}

const statIfThere = (path: string): Promise<Stats | undefined> =>
  stat(expandHome(path)).catch(() => undefined);

/** The input itself, and the parts of a bag that is given by its folder or its metadata. */
async function inputFiles(input: string): Promise<string[]> {
  const folder = expandHome(basename(input) === 'metadata.yaml' ? dirname(input) : input);
  const names = await readdir(folder).catch(() => []);
  const parts = names.map((name) => join(folder, name)).filter(looksLikeBag);
  return [input, ...parts];
}

/** By the file's identity, so that a link or another spelling does not hide it. */
async function isInput(output: Stats, input: string): Promise<boolean> {
  for (const path of await inputFiles(input)) {
    const stats = await statIfThere(path);
    if (stats?.dev === output.dev && stats.ino === output.ino) return true;
  }
  return false;
}

async function isEarlierResult(path: string): Promise<boolean> {
  for await (const start of readTextChunks(path))
    return start.startsWith(CSV_HEADING) || start.startsWith(SVG_START);
  // An empty file holds nothing that could be lost.
  return true;
}

/** Throws if writing the outputs would cost a file. An earlier result of this command can be made again, so it may go. */
export async function checkOutputs(input: string, { out, plot, overwrite }: OutputPaths): Promise<void> {
  const paths = [out, plot].filter((path) => path !== undefined);
  if (paths.includes('')) throw new UsageError('USAGE', '--out and --plot each take the name of a file');
  const finalPaths = new Set(await Promise.all(paths.map(finalPath)));
  if (finalPaths.size < paths.length) throw new UsageError('USAGE', '--out and --plot name the same file');
  for (const path of paths) {
    const stats = await statIfThere(path);
    if (stats?.isFile() !== true) continue;
    if (await isInput(stats, input))
      throw new UsageError('USAGE', `${path} is the input; choose another name for the output`);
    const mayReplace = overwrite === true || (await isEarlierResult(path));
    if (!mayReplace) {
      const problem = 'it exists, and is no result of this command; pass --overwrite, or choose another name';
      throw new TaxelkitError('FILE_UNWRITABLE', `Cannot write ${path}: ${problem}`);
    }
  }
}
