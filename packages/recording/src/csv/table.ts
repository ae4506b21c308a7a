import type { MessageType } from '@taxelkit/ros-interfaces';
import { stringify } from 'csv-stringify/sync';
import type { BagMessage } from '../bag/bag.js';
import { CellFinder, type Cell } from './cells.js';
import { cellText, nameColumns } from './columns.js';
import { rowText } from './row-text.js';

/** A topic with a few publishers has a few layouts, which take turns. */
const KEPT_LAYOUTS = 4;

/** Where each column's value is, in all messages that have the same lengths and labels. */
interface Layout {
  type: MessageType;
  byteCount: number;
  shapeOffsets: Uint32Array;
  shapeBytes: Uint8Array;
  /** By the column's position. A column that these messages lack has none. */
  cells: (Cell | undefined)[];
}

function fits(layout: Layout, type: MessageType, cdr: Uint8Array): boolean {
  if (layout.type !== type || layout.byteCount !== cdr.length) return false;
  const { shapeOffsets, shapeBytes } = layout;
  // A plain loop, because this runs for every byte of every label.
  for (let index = 0; index < shapeOffsets.length; index++) {
    if (cdr[shapeOffsets[index] as number] !== shapeBytes[index]) return false;
  }
  return true;
}

/** One topic's CSV. Decoding and naming were most of an export's time, so they are done once for each layout. */
export class Table {
  /** The rows that have not been taken yet. */
  rows = '';
  nameCharacters = 0;
  readonly #positions = new Map<string, number>();
  #layouts: Layout[] = [];

  get columnCount(): number {
    return this.#positions.size;
  }

  /** Gives how many characters the new names have. It throws for a message that cannot be decoded. */
  addColumnsOf(type: MessageType, cdr: Uint8Array): number {
    const charactersBefore = this.nameCharacters;
    this.#layoutOf(type, cdr);
    return this.nameCharacters - charactersBefore;
  }

  heading(): Uint8Array {
    const names = [...this.#positions.keys()].map(cellText);
    return Buffer.from(stringify([['recorded_sec', ...names]]));
  }

  /** Skips a message that cannot be decoded, which `addColumnsOf` has already reported. */
  addRow({ type, cdr, timeNs }: BagMessage): void {
    if (type === undefined) return;
    let layout: Layout;
    try {
      layout = this.#layoutOf(type, cdr);
    } catch {
      return;
    }
    this.rows += rowText(timeNs, cdr, layout.cells, this.columnCount);
  }

  takeRows(): Uint8Array {
    const bytes = Buffer.from(this.rows);
    this.rows = '';
    return bytes;
  }

  #layoutOf(type: MessageType, cdr: Uint8Array): Layout {
    const known = this.#layouts.find((layout) => fits(layout, type, cdr));
    if (known !== undefined) return known;
    const finder = new CellFinder(type, cdr);
    const cells: Layout['cells'] = [];
    for (const [name, cell] of nameColumns(finder.find())) cells[this.#positionOf(name)] = cell;
    const shapeOffsets = new Uint32Array(finder.shapeOffsets);
    const shapeBytes = new Uint8Array(finder.shapeOffsets.map((offset) => cdr[offset] as number));
    const layout = { type, byteCount: cdr.length, shapeOffsets, shapeBytes, cells };
    this.#layouts = [layout, ...this.#layouts].slice(0, KEPT_LAYOUTS);
    return layout;
  }

  #positionOf(name: string): number {
    const known = this.#positions.get(name);
    if (known !== undefined) return known;
    const position = this.#positions.size;
    this.#positions.set(name, position);
    this.nameCharacters += name.length;
    return position;
  }
}
