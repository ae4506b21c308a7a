// The vendor's xela_log: one module, a row for each frame. People also paste several logs side by side.
import { describeError } from '@taxelkit/foundation/internal';
import { MAX_FRAME_BYTES } from '../frames/decode-frame.js';
import { CaptureFault, TOO_LARGE, type CapturedText, type FrameScanner } from './captured-text.js';
import { findUnitlessTimes, findUnreadTimes, readHeader, type CsvHeader } from './csv-header.js';
import { rowToPacket, splitRow } from './csv-row.js';
import { isCutRow } from './cut-row.js';

/** The first taxel's first column, and the delimiter beside it. */
export const CSV_HEADER = /([,;\t|]) *"?1X"? *(?:[,;\t|]|$)|^ *"?1X"? *([,;\t|])/im;

const BLANK_ROW = /^[\s,;|"]*$/;
/** One or two rows that seem split at decimal commas are accidents. This many together show how the file was written. */
const MAX_SPLIT_ROWS = 3;

/** Names the model of a pad, given its taxel count and those of all the file's pads. */
export type ModelChooser = (taxelCount: number, allTaxelCounts: number[]) => string;

/** What the latest header says of the rows below it. */
interface Table {
  delimiter: string;
  header: CsvHeader;
  models: string[];
  /** Up to the last one that has a name. */
  namedColumnCount: number;
  /** The latest good row. */
  rowAbove?: string[];
  goodRowCount: number;
}

function seemsSplitAtDecimalCommas(cells: string[], { header, delimiter }: Table): boolean {
  const hasDecimalColumns = header.pads.some((pad) => pad.time !== undefined || pad.forces.length > 0);
  return delimiter === ',' && hasDecimalColumns && !cells.some((cell) => cell.includes('.'));
}

/** Turns each row into the frame that a server would have sent. Lines above the header are passed over. */
export class CsvScanner implements FrameScanner {
  readonly #modelFor: ModelChooser;
  readonly #needsTimes: boolean;
  #table: Table | undefined;
  #partialRow = '';
  #line = 0;
  #rowCount = 0;
  #splitRowCount = 0;

  constructor(modelFor: ModelChooser, needsTimes = true) {
    this.#modelFor = modelFor;
    this.#needsTimes = needsTimes;
  }

  push(chunk: string, isLast: boolean): CapturedText[] {
    // A carriage return at the very end may be half of a CRLF, so it waits for the next chunk.
    const rows = (this.#partialRow + chunk).split(isLast ? /\r\n|\r|\n/ : /\r\n|\r(?!$)|\n/);
    this.#partialRow = isLast ? '' : (rows.pop() ?? '').slice(0, MAX_FRAME_BYTES + 1);
    return rows.flatMap((row, index) => {
      this.#line += 1;
      const lacksLineEnd = isLast && index === rows.length - 1;
      return this.#readLine(row, lacksLineEnd) ?? [];
    });
  }

  #readLine(row: string, lacksLineEnd: boolean): CapturedText | undefined {
    const line = this.#line;
    if (row.length > MAX_FRAME_BYTES) return { line, ...TOO_LARGE };
    // Looking for the letter first spares the rows of numbers the slower search.
    const headerMatch = row.includes('X') || row.includes('x') ? CSV_HEADER.exec(row) : null;
    const delimiter = headerMatch?.[1] ?? headerMatch?.[2];
    if (delimiter !== undefined) {
      this.#table = this.#readTable(row, delimiter);
      return undefined;
    }
    if (this.#table === undefined || BLANK_ROW.test(row)) return undefined;
    try {
      const packet = this.#readRow(row, this.#table, lacksLineEnd);
      return {
        line,
        packet,
        get json(): string {
          return JSON.stringify(packet);
        },
      };
    } catch (error) {
      if (error instanceof CaptureFault) throw error;
      return { line, reason: 'invalid_csv', detail: describeError(error) };
    }
  }

  #readTable(row: string, delimiter: string): Table {
    try {
      const header = readHeader(splitRow(row, delimiter));
      const taxelCounts = header.pads.map((pad) => pad.counts.length / 3);
      const models = taxelCounts.map((taxelCount) => this.#modelFor(taxelCount, taxelCounts));
      const namedColumnCount = header.names.findLastIndex((name) => name !== '') + 1;
      return { delimiter, header, models, namedColumnCount, goodRowCount: 0 };
    } catch (error) {
      throw new CaptureFault(this.#line, describeError(error));
    }
  }

  #readRow(row: string, table: Table, lacksLineEnd: boolean): object {
    const { header, models, rowAbove } = table;
    const cells = splitRow(row, table.delimiter);
    this.#rowCount += 1;
    this.#checkLength(cells, table);
    if (lacksLineEnd && isCutRow(cells, rowAbove, header)) {
      throw new Error('the file breaks off inside its last value; if that value is whole, end the line');
    }
    if (this.#needsTimes) this.#checkTimeColumn(cells, table);
    const packet = rowToPacket(cells, {
      header,
      models,
      rowNumber: this.#rowCount,
      needsTimes: this.#needsTimes,
    });
    table.rowAbove = cells;
    table.goodRowCount += 1;
    return packet;
  }

  #checkTimeColumn(cells: string[], { header, rowAbove, goodRowCount }: Table): void {
    if (rowAbove === undefined) {
      const name = findUnreadTimes(header, cells);
      if (name === undefined) return;
      const advice = 'name it "Time" and give it seconds, or delete it';
      throw new CaptureFault(this.#line, `column "${name}" would be ignored; ${advice}`);
    }
    if (goodRowCount === 1) {
      const name = findUnitlessTimes(header, rowAbove, cells);
      if (name === undefined) return;
      const advice = `give its unit, as in "${name} (ms)" or "${name} (s)"`;
      throw new CaptureFault(this.#line, `column "${name}" does not seem to hold seconds; ${advice}`);
    }
  }

  #checkLength(cells: string[], table: Table): void {
    const { names } = table.header;
    const filledCount = cells.findLastIndex((cell) => cell !== '') + 1;
    const isLong = filledCount > names.length;
    const isSplit = isLong && seemsSplitAtDecimalCommas(cells, table);
    this.#splitRowCount = isSplit ? this.#splitRowCount + 1 : 0;
    if (!isLong && cells.length >= table.namedColumnCount) return;

    const advice = isSplit ? '; if it has decimal commas, save it with semicolons between the cells' : '';
    const detail = `the row has ${cells.length} cells, but the header has ${names.length}${advice}`;
    if (this.#splitRowCount >= MAX_SPLIT_ROWS) throw new CaptureFault(this.#line, detail);
    throw new Error(detail);
  }
}
