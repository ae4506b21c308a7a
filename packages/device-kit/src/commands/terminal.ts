import { createInterface } from 'node:readline';
import { TaxelkitError, UsageError } from '@taxelkit/foundation';

export const isTerminal = process.stdout.isTTY && process.env.TERM !== 'dumb';

const PLAIN_PERIOD_MS = 500;

const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';
const CLEAR_REST_OF_LINE = '\x1b[K';
const CLEAR_BELOW = '\x1b[J';

/** Gives a function that draws lines over the ones it drew last. */
export function inPlaceWriter(output: NodeJS.WriteStream): (lines: string[]) => void {
  let drawnCount = 0;
  return (lines) => {
    // Lines that wrap or scroll away could not be overwritten, so wrapping is off while drawing.
    const maxLines = Math.max(1, (output.rows || Infinity) - 1);
    const visible = lines.slice(0, maxLines);
    const moveUp = drawnCount === 0 ? '' : `\x1b[${drawnCount}F`;
    const text = visible.map((line) => `${line}${CLEAR_REST_OF_LINE}\n`).join('');
    output.write(WRAP_OFF + moveUp + text + CLEAR_BELOW + WRAP_ON);
    drawnCount = visible.length;
  };
}

/** One line of progress on standard error: redrawn on a terminal, and printed twice a second elsewhere. */
export function progressLine(): (text: string) => void {
  const draw = inPlaceWriter(process.stderr);
  let dueMs = 0;
  return (text) => {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') draw([text]);
    else if (performance.now() >= dueMs) {
      dueMs = performance.now() + PLAIN_PERIOD_MS;
      console.error(text);
    }
  };
}

/** Throws unless the user agrees. With `isEnterEnough`, an empty line counts as yes. */
export async function confirm(
  question: string,
  signal: AbortSignal,
  { isEnterEnough = false } = {},
): Promise<void> {
  process.stderr.write(`${question} ${isEnterEnough ? 'Press Enter to start.' : 'Go on? [y/N]'} `);
  for await (const line of createInterface({ input: process.stdin, signal })) {
    if (/^y(es)?$/i.test(line.trim()) || (isEnterEnough && line.trim() === '')) return;
    throw new TaxelkitError('STOPPED', 'Nothing was done');
  }
  if (signal.aborted) throw new TaxelkitError('STOPPED', 'Nothing was done');
  throw new UsageError('USAGE', 'There is nobody to ask; pass --yes');
}
