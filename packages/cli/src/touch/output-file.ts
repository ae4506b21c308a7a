import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { open, realpath, rename, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { describeError, expandHome, TaxelkitError } from '@taxelkit/foundation/internal';

/** Rows that wait for much more than this outlive the quick garbage collections, and make the heap grow. */
const WRITE_CHARACTERS = 32 * 1024;

/** Gives any failure of `work` the name that the user typed. */
async function writing<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const isFolderMissing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    const problem = isFolderMissing ? 'its folder does not exist' : describeError(cause);
    throw new TaxelkitError('FILE_UNWRITABLE', `Cannot write ${path}: ${problem}`, { cause });
  }
}

/** Where a path leads, through any links. The file itself need not exist. */
export function finalPath(path: string): Promise<string> {
  const fullPath = expandHome(path);
  const inRealFolder = async (): Promise<string> =>
    join(await realpath(dirname(fullPath)), basename(fullPath));
  return writing(path, () => realpath(fullPath).catch(inRealFolder));
}

/** A file that appears whole or not at all. It is written as a draft beside its place, and renamed at the end. */
export class OutputFile {
  readonly #path: string;
  readonly #handle: FileHandle;
  /** Undefined for a pipe or a device, which is written directly, because a rename would replace it. */
  readonly #draft: { path: string; target: string } | undefined;
  #unwritten = '';

  static async create(path: string): Promise<OutputFile> {
    const target = await finalPath(path);
    return writing(path, async () => {
      const stats = await stat(target).catch(() => undefined);
      if (stats?.isDirectory() === true) throw new Error('it is a folder');
      if (stats?.isFile() === false) return new OutputFile(path, await open(target, 'w'), undefined);
      const draftPath = join(dirname(target), `.taxelkit-${randomUUID()}.part`);
      return new OutputFile(path, await open(draftPath, 'wx', stats?.mode), { path: draftPath, target });
    });
  }

  private constructor(path: string, handle: FileHandle, draft: { path: string; target: string } | undefined) {
    this.#path = path;
    this.#handle = handle;
    this.#draft = draft;
    process.once('exit', this.#removeDraft);
  }

  async write(text: string): Promise<void> {
    this.#unwritten += text;
    if (this.#unwritten.length >= WRITE_CHARACTERS) await this.flush();
  }

  async flush(): Promise<void> {
    const text = this.#unwritten;
    this.#unwritten = '';
    await writing(this.#path, () => this.#handle.writeFile(text));
  }

  /** Puts the file in its place. Call `flush` first. */
  async keep(): Promise<void> {
    await writing(this.#path, async () => {
      await this.#handle.close();
      if (this.#draft !== undefined) await rename(this.#draft.path, this.#draft.target);
    });
  }

  /** Leaves nothing behind, unless the file was kept. */
  async close(): Promise<void> {
    process.off('exit', this.#removeDraft);
    this.#removeDraft();
    await this.#handle.close();
  }

  readonly #removeDraft = (): void => {
    if (this.#draft !== undefined) rmSync(this.#draft.path, { force: true });
  };
}
