import { parse } from 'csv-parse/sync';
import type { CsvHeader, PadColumns } from './csv-header.js';

/** No digit grouping: "33.000" could mean 33 or 33000. */
const WHOLE_NUMBER = /^[-+]?\d+([.,]00?)?$/;
/** With a decimal point or comma. */
const DECIMAL_NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;
/** Seconds since 1970 as a spreadsheet shortens them, such as 1.7E+09. */
const ROUNDED_TIME = /^\d[.,]\d{1,6}e\+?0?9$/i;
const NOT_MEASURED = /^(nan)?$/i;
const WHITE_SPACE = /\s/;
const SIMPLY_QUOTED = /^"[^"]*"$/;

/**
 * Rows are split one by one, so that a stray quote cannot swallow those after it. Setting up the parser costs
 * twenty frames' time, so it gets only the rows with a delimiter or a quote between quotes.
 */
export function splitRow(row: string, delimiter: string): string[] {
  const rawCells = row.split(delimiter);
  const cells = WHITE_SPACE.test(row) ? rawCells.map((cell) => cell.trim()) : rawCells;
  if (!row.includes('"')) return cells;
  const unquoted = cells.map((cell) => (SIMPLY_QUOTED.test(cell) ? cell.slice(1, -1) : cell));
  if (!unquoted.some((cell) => cell.includes('"'))) return unquoted;
  return parse(row, { delimiter, trim: true, relax_quotes: true })[0] ?? [];
}

/** The cells of one row, as numbers. A cell that holds anything else is an error that names its column. */
class RowValues {
  constructor(
    readonly cells: string[],
    readonly names: string[],
  ) {}

  isEmpty(columns: number[]): boolean {
    return columns.every((index) => this.cells[index] === '');
  }

  wholeNumber(index: number): number {
    return this.#number(index, WHOLE_NUMBER, 'a whole number without separators');
  }

  forceN(index: number): number {
    if (NOT_MEASURED.test(this.#cell(index))) return NaN;
    return this.#number(index, DECIMAL_NUMBER, 'a plain number');
  }

  timeSec({ time }: PadColumns): number | undefined {
    if (time === undefined) return undefined;
    const cell = this.#cell(time.index);
    if (ROUNDED_TIME.test(cell)) {
      throw new Error(
        `a spreadsheet has rounded the time to ${cell}; save it in full, or delete the time columns`,
      );
    }
    return this.#number(time.index, DECIMAL_NUMBER, 'a plain number of seconds') / time.unitsPerSec;
  }

  #cell(index: number): string {
    return this.cells[index] ?? '';
  }

  #number(index: number, form: RegExp, expected: string): number {
    const cell = this.#cell(index);
    if (!form.test(cell))
      throw new Error(`column "${this.names[index] ?? ''}" holds "${cell.slice(0, 40)}", not ${expected}`);
    const value = Number(cell);
    return Number.isNaN(value) ? Number(cell.replace(',', '.')) : value;
  }
}

export interface RowContext {
  header: CsvHeader;
  /** One for each pad. */
  models: string[];
  /** Stands in for a counter that the file lacks. */
  rowNumber: number;
  /** Whether a time that cannot be read makes the row a bad one. */
  needsTimes: boolean;
}

/** The frame that a server would have sent. The pads are sensors 1, 2 and so on, from the left. */
export function rowToPacket(cells: string[], { header, models, rowNumber, needsTimes }: RowContext): object {
  const row = new RowValues(cells, header.names);
  const timeSecOf = (pad: PadColumns): number | undefined => {
    try {
      return row.timeSec(pad);
    } catch (error) {
      if (needsTimes) throw error;
      return undefined;
    }
  };

  // Of two logs side by side, one may end before the other.
  const pads = header.pads.filter((pad) => !row.isEmpty(pad.counts));
  const [firstPad] = pads;
  if (firstPad === undefined) throw new Error('the row has no counts');
  const packet: Record<string, unknown> = {
    message: firstPad.message === undefined ? rowNumber : row.wholeNumber(firstPad.message),
    time: timeSecOf(firstPad),
    sensors: pads.length,
  };
  for (const pad of pads) {
    const padIndex = header.pads.indexOf(pad);
    const sensor = String(padIndex + 1);
    packet[sensor] = {
      time: pad === firstPad ? undefined : timeSecOf(pad),
      sensor,
      model: models[padIndex],
      taxels: pad.counts.length / 3,
      integer: pad.counts.map((index) => row.wholeNumber(index)),
      calibrated: row.isEmpty(pad.forces) ? undefined : pad.forces.map((index) => row.forceN(index)),
    };
  }
  return packet;
}
