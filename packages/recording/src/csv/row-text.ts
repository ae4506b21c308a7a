import { CdrCursor } from '@taxelkit/ros-runtime/internal';
import { stringify } from 'csv-stringify/sync';
import type { Cell } from './cells.js';
import { cellText } from './columns.js';

/** A float32 holds at most nine digits, but would print with up to 17. */
const FLOAT32_DIGITS = 9;
const TRAILING_ZERO = /0(e|$)/;
/** Such text needs neither quotes nor an apostrophe. */
const PLAIN_TEXT = /^[\w ./:]*$/;

function secondsText(timeNs: bigint): string {
  if (timeNs < 0n) return `-${secondsText(-timeNs)}`;
  const seconds = timeNs / 1_000_000_000n;
  const nanoseconds = timeNs % 1_000_000_000n;
  return `${seconds}.${String(nanoseconds).padStart(9, '0')}`;
}

/** A number that was not read is an empty cell. */
const float64Text = (value: number): string => (Number.isNaN(value) ? '' : String(value));

function float32Text(value: number): string {
  if (Number.isInteger(value) || !Number.isFinite(value)) return float64Text(value);
  const text = value.toPrecision(FLOAT32_DIGITS);
  // Printing a second time drops the zeros. Doing that to every number would double the time of an export.
  return TRAILING_ZERO.test(text) ? String(Number(text)) : text;
}

const stringText = (text: string): string =>
  PLAIN_TEXT.test(text) ? text : stringify([[cellText(text)]], { eof: false });

/** One message as a line of CSV. `cells` has a gap for each column that the message lacks. */
export function rowText(
  timeNs: bigint,
  cdr: Uint8Array,
  cells: readonly (Cell | undefined)[],
  columnCount: number,
): string {
  const cursor = new CdrCursor(cdr);
  const valueOf = ({ kind, offset, byteCount }: Cell): string | number | bigint | boolean => {
    if (kind === 'string') return stringText(cursor.textAt(offset, byteCount));
    const value = cursor.numberAt(kind, offset);
    if (kind === 'float32') return float32Text(Number(value));
    return kind === 'float64' ? float64Text(Number(value)) : value;
  };
  const row: ReturnType<typeof valueOf>[] = [secondsText(timeNs)];
  for (let column = 0; column < columnCount; column++) {
    const cell = cells[column];
    row.push(cell === undefined ? '' : valueOf(cell));
  }
  return `${row.join(',')}\n`;
}
