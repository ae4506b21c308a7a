import { statSync } from 'node:fs';
import { expandHome, TaxelkitError } from '@taxelkit/foundation/internal';

/** A read from an idle pipe cannot be interrupted, and a pipe cannot be looped. `verb` goes into the message. */
export function refusePipe(path: string, verb: 'play' | 'read'): void {
  const stats = statSync(expandHome(path), { throwIfNoEntry: false });
  if (stats === undefined || stats.isFile() || stats.isDirectory()) return;
  const problem = 'it is a pipe or a device; save it to a file first';
  throw new TaxelkitError('FILE_UNREADABLE', `Cannot ${verb} ${path}: ${problem}`);
}
