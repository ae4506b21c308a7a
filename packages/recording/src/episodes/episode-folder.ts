import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, readdir, rm, rmdir, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { describeError, expandHome, TaxelkitError } from '@taxelkit/foundation/internal';
import type { Disk } from '../recording-file.js';

const EPISODE_NAME = /^episode_(\d{1,15})\.mcap$/i;
const NUMBER_DIGITS = 6;

/** A file that this process has just made. */
export interface EpisodeFile {
  readonly name: string;
  readonly disk: Disk;
  /** False once someone has moved, deleted or replaced it. Ask before the disk is closed. */
  isInPlace(): Promise<boolean>;
  /** Removes this file, and never another that has taken its name. Call it before the disk is closed. */
  remove(): Promise<void>;
}

function describeFile(name: string, path: string, handle: FileHandle): EpisodeFile {
  const isInPlace = async (): Promise<boolean> => {
    const opened = await handle.stat().catch(() => undefined);
    const named = await stat(path).catch(() => undefined);
    return opened !== undefined && opened.ino === named?.ino;
  };
  const remove = async (): Promise<void> => {
    if (await isInPlace()) await rm(path);
  };
  return { name, disk: handle, isInPlace, remove };
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Node's own recursive `mkdir` never ends where a folder exists but takes no new entries, as in /proc. */
async function makeFolder(path: string): Promise<void> {
  const parent = dirname(path);
  if (parent !== path && !existsSync(parent)) await makeFolder(parent);
  await mkdir(path).catch((error: unknown) => {
    if (codeOf(error) !== 'EEXIST') throw error;
  });
}

/** Gives undefined if the name is taken. */
async function createExclusively(path: string): Promise<FileHandle | undefined> {
  return open(path, 'wx').catch((error: unknown) => {
    if (codeOf(error) === 'EEXIST') return undefined;
    throw error;
  });
}

/** A folder of numbered episodes, which other processes may write to as well. */
export class EpisodeFolder {
  readonly path: string;

  /** Makes the folder if it is missing, and fails if nothing can be written there. */
  static async open(path: string): Promise<EpisodeFolder> {
    if (path === '') throw new TaxelkitError('FILE_UNWRITABLE', 'The folder for the episodes needs a name');
    const folder = new EpisodeFolder(resolve(expandHome(path)));
    await folder.#write(async () => {
      // Permissions do not tell of a read-only or full disk, so this tries.
      const probe = await mkdtemp(join(folder.path, '.probe-'));
      await rmdir(probe);
    });
    return folder;
  }

  private constructor(path: string) {
    this.path = path;
  }

  async countEpisodes(): Promise<number> {
    const numbers = await this.#numbers().catch(() => []);
    return numbers.length;
  }

  /** Makes the file whose number follows the highest one there. */
  createNext(): Promise<EpisodeFile> {
    return this.#write(async () => {
      const numbers = await this.#numbers();
      const highest = numbers.reduce((first, second) => Math.max(first, second), -1);
      // Another process may take a number first.
      for (let number = highest + 1; ; number += 1) {
        const name = `episode_${String(number).padStart(NUMBER_DIGITS, '0')}.mcap`;
        const path = join(this.path, name);
        const handle = await createExclusively(path);
        if (handle !== undefined) return describeFile(name, path, handle);
      }
    });
  }

  async #numbers(): Promise<number[]> {
    const names = await readdir(this.path);
    const matches = names.map((name) => EPISODE_NAME.exec(name));
    return matches.filter((match) => match !== null).map((match) => Number(match[1]));
  }

  /** The folder is made anew each time, because a user may move a full one away between two episodes. */
  async #write<Result>(change: () => Promise<Result>): Promise<Result> {
    try {
      await makeFolder(this.path);
      return await change();
    } catch (cause) {
      const isFile = codeOf(cause) === 'ENOTDIR';
      const problem = isFile ? 'that path leads to a file, not a folder' : describeError(cause);
      throw new TaxelkitError('FILE_UNWRITABLE', `Cannot write episodes to ${this.path}: ${problem}`, {
        cause,
      });
    }
  }
}
