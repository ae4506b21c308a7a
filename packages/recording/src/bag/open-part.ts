import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
import { openMcap } from '../mcap/open-mcap.js';
import { openSqlite } from '../sqlite/open-sqlite.js';
import type { PartCopies } from './bag-files.js';
import { Losses } from './losses.js';
import { OpenFile } from './open-file.js';
import type { Part, Survey } from './part.js';
import { inScratchSpace, withScratchFolder } from './scratch-folder.js';
import { isZstd, unpackZstd } from './zstd.js';

export const MCAP_START = '\x89MCAP';
export const SQLITE_START = 'SQLite format 3\0';

/** A recorder that is killed just after a split leaves an empty part, which is no damage. */
export class EmptyPartError extends TaxelkitError {
  constructor(path: string) {
    super('BAG_UNREADABLE', `${path} is empty`);
  }
}

export interface OpenPart extends Part {
  path: string;
  /** After unpacking. */
  byteCount: number;
  /** The warning for a file that lacks its end. */
  cutShort?: string;
  /** The warning for the damage that opening it has shown. */
  damage?: string;
}

function peek(path: string): { start: Buffer; writtenBytes: number } {
  const file = new OpenFile(path);
  try {
    return { start: file.read(0, SQLITE_START.length), writtenBytes: file.sizeWithoutLastZeros() };
  } finally {
    file.close();
  }
}

/** Writes all that can be unpacked. */
async function unpackFile(path: string, plainPath: string, survey: Survey): Promise<void> {
  const packed = new OpenFile(path);
  const append = (bytes: Uint8Array): void => inScratchSpace(() => appendFileSync(plainPath, bytes));
  try {
    append(new Uint8Array());
    for (const piece of unpackZstd(packed.blocks())) {
      append(piece);
      await survey.yieldIfDue();
    }
  } catch (error) {
    if (error instanceof TaxelkitError) throw error;
    survey.losses.addBytes(0, error);
  } finally {
    packed.close();
  }
}

function describeEarlyEnd(path: string, tornBytes: number): string {
  const loss =
    tornBytes > 0 ? `Lost its last ${tornBytes} bytes; all before them is read` : 'All that it holds is read';
  return `${path} ends early, as after a kill, a power cut or a full disk. ${loss}`;
}

async function openPlain(path: string, plainPath: string, survey: Survey): Promise<OpenPart> {
  const { start, writtenBytes } = peek(plainPath);
  const startText = start.toString('latin1');
  if (writtenBytes === 0) {
    const damage = survey.losses.describe(path);
    throw damage === undefined ? new EmptyPartError(path) : new TaxelkitError('BAG_UNREADABLE', damage);
  }
  const isMcap = startText.startsWith(MCAP_START);
  if (!isMcap && startText !== SQLITE_START)
    throw new TaxelkitError('BAG_UNREADABLE', `${path} is not an MCAP file or a sqlite3 bag`);
  const part = isMcap ? await openMcap(plainPath, survey) : await openSqlite(plainPath, survey);
  const opened: OpenPart = { ...part, path, byteCount: writtenBytes, damage: survey.losses.describe(path) };
  if (part.tornBytes !== undefined) opened.cutShort = describeEarlyEnd(path, part.tornBytes);
  return opened;
}

async function openCopy(path: string, yieldIfDue: Survey['yieldIfDue']): Promise<OpenPart> {
  const survey = { losses: new Losses(), yieldIfDue };
  try {
    if (!isZstd(peek(path).start)) return await openPlain(path, path, survey);
    return await withScratchFolder(async (folder) => {
      const plainPath = join(folder, 'unpacked');
      await unpackFile(path, plainPath, survey);
      return openPlain(path, plainPath, survey);
    });
  } catch (cause) {
    if (cause instanceof TaxelkitError) throw cause;
    throw new TaxelkitError('BAG_UNREADABLE', `Cannot read ${path}: ${describeError(cause)}`, { cause });
  }
}

/** Opens the first copy that is whole, or else the one that holds most. Returns the reason if none can be read. */
export async function openPart(
  copies: PartCopies,
  yieldIfDue: Survey['yieldIfDue'],
): Promise<OpenPart | Error> {
  let best: OpenPart | undefined;
  let failure: unknown;
  for (const path of copies) {
    try {
      const part = await openCopy(path, yieldIfDue);
      const isWhole = part.cutShort === undefined && part.damage === undefined;
      if (!isWhole && part.byteCount <= (best?.byteCount ?? 0)) {
        part.close();
        continue;
      }
      best?.close();
      best = part;
      if (isWhole) break;
    } catch (error) {
      failure ??= error;
      if (hasCode(error, 'BAG_UNREADABLE')) continue;
      best?.close();
      throw error;
    }
  }
  return best ?? (failure as Error);
}
