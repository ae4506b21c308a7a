import { randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { mkdir, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { describeError, expandHome, TaxelkitError } from '@taxelkit/foundation/internal';

/** All that LeRobot and the Hugging Face Hub put into a dataset's folder. */
const DATASET_ENTRIES = [
  'meta',
  'data',
  'images',
  'videos',
  'README.md',
  '.gitattributes',
  '.cache',
  '.DS_Store',
];

export const unwritable = (path: string, cause: unknown): TaxelkitError =>
  new TaxelkitError('FILE_UNWRITABLE', `Cannot write ${path}: ${describeError(cause)}`, { cause });

async function whyNotReplace(
  folder: string,
  inputs: readonly string[],
  mayOverwrite: boolean,
): Promise<string | undefined> {
  if (!existsSync(folder)) return undefined;
  const stats = await stat(folder);
  if (!stats.isDirectory()) return 'it exists, and is no folder';
  const names = await readdir(folder);
  if (names.length === 0) return undefined;
  for (const input of inputs) {
    const realInput = await realpath(input).catch(() => resolve(input));
    if (`${realInput}${sep}`.startsWith(`${folder}${sep}`))
      return `it holds the recording ${input}; choose another folder`;
  }
  if (!existsSync(join(folder, 'meta', 'info.json')))
    return 'it holds files and is no dataset; choose another folder';
  const stranger = names.find((name) => !DATASET_ENTRIES.includes(name));
  if (stranger !== undefined)
    return `it holds ${stranger}, which is no part of a dataset; move that, or choose another folder`;
  return mayOverwrite ? undefined : 'it exists; pass --overwrite, or choose another folder';
}

/** A folder that appears whole or not at all. It is written as a draft beside its place, and renamed at the end. */
export class OutputFolder {
  readonly draft: string;
  readonly #target: string;
  readonly #requireFree: () => Promise<void>;

  static async create(path: string, inputs: readonly string[], mayOverwrite: boolean): Promise<OutputFolder> {
    const fullPath = resolve(expandHome(path));
    const target = await realpath(fullPath).catch(() => fullPath);
    const requireFree = async (): Promise<void> => {
      const reason = await whyNotReplace(target, inputs, mayOverwrite);
      if (reason !== undefined) throw unwritable(path, reason);
    };
    const output = new OutputFolder(target, requireFree);
    try {
      await requireFree();
      await mkdir(output.draft, { recursive: true });
    } catch (cause) {
      throw cause instanceof TaxelkitError ? cause : unwritable(path, cause);
    }
    process.once('exit', output.#removeDraft);
    return output;
  }

  private constructor(target: string, requireFree: () => Promise<void>) {
    this.#target = target;
    this.#requireFree = requireFree;
    this.draft = join(dirname(target), `.${basename(target)}-${randomUUID()}.part`);
  }

  /** Puts the folder in its place. What was there is removed only afterwards. */
  async keep(): Promise<void> {
    // Something may have been put there during the export.
    await this.#requireFree();
    const replaced = `${this.draft}.old`;
    const isReplacing = existsSync(this.#target);
    if (isReplacing) renameSync(this.#target, replaced);
    try {
      renameSync(this.draft, this.#target);
    } catch (error) {
      if (isReplacing) renameSync(replaced, this.#target);
      throw error;
    }
    rmSync(replaced, { recursive: true, force: true });
  }

  /** Leaves nothing behind, unless the folder was kept. */
  close(): void {
    process.off('exit', this.#removeDraft);
    this.#removeDraft();
  }

  readonly #removeDraft = (): void => rmSync(this.draft, { recursive: true, force: true });
}
