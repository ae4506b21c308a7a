// The vendor's xela_log: one module, a row for each frame.
import { describeError, TaxelkitError } from '@taxelkit/foundation';
import { parse } from 'csv-parse/sync';
import { MAX_FRAME_BYTES } from '../frames/decode-frame.js';
import { TOO_LARGE, type CapturedText, type FrameScanner } from './captured-text.js';

/** The first taxel's columns, and the delimiter between them. */
export const CSV_HEADER = /\b1X"? *([,;\t|]) *"?1Y\b/i;

interface Columns {
  delimiter: string;
  names: string[];
  time: number;
  message: number;
  counts: number[];
  forces: number[];
  model: string;
}

/** Rows are parsed one by one, so that a stray quote cannot swallow those after it. */
function splitRow(row: string, delimiter: string): string[] {
  return parse(row, { delimiter, trim: true, relax_quotes: true })[0] ?? [];
}

function readHeader(row: string, delimiter: string, modelFor: (taxelCount: number) => string): Columns {
  const names = splitRow(row, delimiter);
  const indexByName = new Map(names.map((name, index) => [name.toLowerCase().replace(/[\s_]/g, ''), index]));
  const axisColumns = (prefix: string): number[] => {
    const indices: number[] = [];
    for (let taxel = 1; indexByName.has(`${prefix}${taxel}x`); taxel++) {
      indices.push(...['x', 'y', 'z'].map((axis) => indexByName.get(`${prefix}${taxel}${axis}`) ?? -1));
    }
    if (indices.includes(-1)) {
      const taxel = Math.floor(indices.indexOf(-1) / 3) + 1;
      throw new TaxelkitError('CAPTURE_INVALID', `the header lacks a Y or Z column for taxel ${taxel}`);
    }
    return indices;
  };
  const counts = axisColumns('');
  return {
    delimiter,
    names,
    time: indexByName.get('sendtime') ?? indexByName.get('receivetime') ?? -1,
    message: indexByName.get('messagenumber') ?? -1,
    counts,
    forces: axisColumns('force'),
    model: modelFor(counts.length / 3),
  };
}

/** No digit grouping: "33.000" could mean 33 or 33000. */
const WHOLE_NUMBER = /^[-+]?\d+([.,]00?)?$/;
/** With a decimal point or comma. */
const DECIMAL_NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;

function rowToJson(cells: string[], columns: Columns, rowNumber: number): string {
  const numberAt = (index: number, form: RegExp): number => {
    const cell = cells[index] ?? '';
    if (form.test(cell)) return Number(cell.replace(',', '.'));
    const expected = form === WHOLE_NUMBER ? 'a whole number without separators' : 'a plain number';
    throw new Error(`column "${columns.names[index] ?? ''}" holds "${cell.slice(0, 40)}", not ${expected}`);
  };
  const filledCount = cells.findLastIndex((cell) => cell !== '') + 1;
  if (cells.length < columns.names.findLastIndex(Boolean) + 1 || filledCount > columns.names.length) {
    throw new Error(`the row has ${cells.length} cells, but the header has ${columns.names.length}`);
  }
  const hasForces = columns.forces.some((index) => cells[index] !== '');
  const forceAt = (index: number): number =>
    /^(nan)?$/i.test(cells[index] ?? '') ? NaN : numberAt(index, DECIMAL_NUMBER);
  return JSON.stringify({
    message: columns.message < 0 ? rowNumber : numberAt(columns.message, WHOLE_NUMBER),
    time: columns.time < 0 ? undefined : numberAt(columns.time, DECIMAL_NUMBER),
    sensors: 1,
    1: {
      sensor: '1',
      model: columns.model,
      taxels: columns.counts.length / 3,
      integer: columns.counts.map((index) => numberAt(index, WHOLE_NUMBER)),
      calibrated: hasForces ? columns.forces.map(forceAt) : undefined,
    },
  });
}

/** Turns each row into the frame that a server would have sent. Lines above the header are passed over. */
export class CsvScanner implements FrameScanner {
  readonly #modelFor: (taxelCount: number) => string;
  #columns: Columns | undefined;
  #partialRow = '';
  #line = 0;
  #rowCount = 0;

  constructor(modelFor: (taxelCount: number) => string) {
    this.#modelFor = modelFor;
  }

  push(chunk: string, isLast: boolean): CapturedText[] {
    // A carriage return at the very end may be half of a CRLF, so it waits for the next chunk.
    const rows = (this.#partialRow + chunk).split(isLast ? /\r\n|\r|\n/ : /\r\n|\r(?!$)|\n/);
    this.#partialRow = isLast ? '' : (rows.pop() ?? '').slice(0, MAX_FRAME_BYTES + 1);
    return rows.flatMap((row) => this.#readRow(row, ++this.#line) ?? []);
  }

  #readRow(row: string, line: number): CapturedText | undefined {
    if (row.length > MAX_FRAME_BYTES) return { line, ...TOO_LARGE };
    const delimiter = CSV_HEADER.exec(row)?.[1];
    if (delimiter !== undefined) this.#columns = readHeader(row, delimiter, this.#modelFor);
    if (delimiter !== undefined || this.#columns === undefined || /^[\s,;|"]*$/.test(row)) return undefined;
    try {
      return {
        line,
        json: rowToJson(splitRow(row, this.#columns.delimiter), this.#columns, ++this.#rowCount),
      };
    } catch (error) {
      return { line, reason: 'invalid_csv', detail: describeError(error) };
    }
  }
}
