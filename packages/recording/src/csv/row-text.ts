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
  const bytes = Buffer.from(cdr.buffer, cdr.byteOffset, cdr.length);
  const view = new DataView(cdr.buffer, cdr.byteOffset, cdr.length);
  const isLittleEndian = view.getUint8(1) % 2 === 1;
  const valueOf = ({ kind, offset, byteCount }: Cell): string | number | bigint | boolean => {
    if (kind === 'float32') return float32Text(view.getFloat32(offset, isLittleEndian));
    if (kind === 'float64') return float64Text(view.getFloat64(offset, isLittleEndian));
    if (kind === 'string') return stringText(bytes.toString('utf8', offset, offset + byteCount));
    if (kind === 'uint16') return view.getUint16(offset, isLittleEndian);
    if (kind === 'int16') return view.getInt16(offset, isLittleEndian);
    if (kind === 'uint32') return view.getUint32(offset, isLittleEndian);
    if (kind === 'int32') return view.getInt32(offset, isLittleEndian);
    if (kind === 'uint64') return view.getBigUint64(offset, isLittleEndian);
    if (kind === 'int64') return view.getBigInt64(offset, isLittleEndian);
    if (kind === 'uint8') return view.getUint8(offset);
    if (kind === 'int8') return view.getInt8(offset);
    return view.getUint8(offset) !== 0;
  };
  const row: ReturnType<typeof valueOf>[] = [secondsText(timeNs)];
  for (let column = 0; column < columnCount; column++) {
    const cell = cells[column];
    row.push(cell === undefined ? '' : valueOf(cell));
  }
  return `${row.join(',')}\n`;
}
