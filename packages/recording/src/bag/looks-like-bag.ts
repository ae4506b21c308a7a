import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { expandHome } from '@taxelkit/foundation/internal';
import { METADATA_NAME, PART_NAME } from './bag-files.js';
import { OpenFile } from './open-file.js';
import { MCAP_START, SQLITE_START } from './open-part.js';
import { isZstd } from './zstd.js';

/** Whether a path is one for `Bag.open`, by its name or its first bytes. False if it cannot be read. */
export function looksLikeBag(path: string): boolean {
  if (PART_NAME.test(path) || basename(path) === METADATA_NAME) return true;
  let file: OpenFile | undefined;
  try {
    const stats = statSync(expandHome(path));
    if (!stats.isFile()) return stats.isDirectory();
    file = new OpenFile(expandHome(path));
    const start = file.read(0, SQLITE_START.length);
    const startText = start.toString('latin1');
    return isZstd(start) || startText.startsWith(MCAP_START) || startText === SQLITE_START;
  } catch {
    return false;
  } finally {
    file?.close();
  }
}
