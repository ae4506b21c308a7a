import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';

/** A fault of the temporary folder is no damage to the bag, so it must not cost a part. It stops the reading instead. */
export function inScratchSpace<Result>(write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    const advice = 'Set TMPDIR to a folder with room for the unpacked bag';
    const message = `Cannot write to ${tmpdir()}: ${describeError(cause)}. ${advice}`;
    throw new TaxelkitError('FILE_UNWRITABLE', message, { cause });
  }
}

/** Lends a folder while a file is being opened. Open files outlive their names, so a later kill leaves nothing behind. */
export async function withScratchFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = inScratchSpace(() => mkdtempSync(join(tmpdir(), 'taxelkit-bag-')));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', remove);
  try {
    return await use(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
