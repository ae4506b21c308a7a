import type { MessageType } from '@taxelkit/ros-interfaces';
import { CdrCursor, walkCdr, type CdrField, type CdrVisitor } from '@taxelkit/ros-runtime/internal';

/** The most columns that a spreadsheet holds. */
export const MAX_COLUMNS = 16_384;
export const TOO_WIDE = `it has more than ${MAX_COLUMNS} columns`;
/** A list of messages is labelled by the first of these fields that they have. */
export const LABEL_FIELDS = ['name', 'key', 'sensor_pos'];
/** A list with one of these names labels the message's other lists of the same length. */
export const LABEL_LISTS = ['name', 'frame_ids'];
const MAX_LABEL_BYTES = 256;
/** A label is a value without a column, so a message may have more values than columns. */
const MAX_VALUES = 2 * MAX_COLUMNS;
const LENGTH_BYTES = 4;

/** One value, and where its message holds it. */
export class Cell {
  constructor(
    /** Its type in the message's definition. */
    readonly kind: string,
    readonly offset: number,
    readonly byteCount: number,
    /** Kept only for a field that may label a list. */
    readonly value?: string | number,
  ) {}
}

export type Fields = Map<string, Value>;
export type Value = Cell | Value[] | Fields;

export function isLabel(value: Value | undefined): value is Cell {
  return value instanceof Cell && value.value !== undefined && value.value !== '';
}

const mayLabel = ({ isList, definition }: CdrField): boolean =>
  (isList ? LABEL_LISTS : LABEL_FIELDS).includes(definition.name);

/** Finds the cells of one message, and the bytes that decide their places and names. */
export class CellFinder implements CdrVisitor<Value> {
  /** The offsets of the encoding's kind, of every length and of every label. */
  readonly shapeOffsets = [1];
  readonly #type: MessageType;
  readonly #cursor: CdrCursor;
  #valueCount = 0;

  constructor(type: MessageType, cdr: Uint8Array) {
    this.#type = type;
    this.#cursor = new CdrCursor(cdr);
  }

  find(): Fields {
    return walkCdr(this.#type, this.#cursor, this) as Fields;
  }

  message(fields: readonly CdrField[], visit: (field: CdrField) => Value): Fields {
    if (fields.length === 0) this.#countValue();
    return new Map(fields.map((field) => [field.definition.name, visit(field)]));
  }

  list(count: number, visitItem: (index: number) => Value): Value[] {
    if (count > MAX_COLUMNS) throw new RangeError(TOO_WIDE);
    return Array.from({ length: count }, (_, index) => visitItem(index));
  }

  numbers(offset: number, count: number, field: CdrField): Value {
    const { isList, numberBytes, definition } = field;
    const cellAt = (index: number): Cell => {
      const start = offset + index * numberBytes;
      const value = mayLabel(field) ? this.#cursor.numberAt(definition.type, start) : undefined;
      return this.#cell(definition.type, start, numberBytes, typeof value === 'number' ? value : undefined);
    };
    return isList ? this.list(count, cellAt) : cellAt(0);
  }

  string(offset: number, byteCount: number, field: CdrField): Cell {
    const textBytes = Math.max(0, byteCount - 1);
    const isKept = mayLabel(field) && textBytes <= MAX_LABEL_BYTES;
    return this.#cell(
      'string',
      offset,
      textBytes,
      isKept ? this.#cursor.textAt(offset, textBytes) : undefined,
    );
  }

  onLength(offset: number): void {
    this.#addToShape(offset, LENGTH_BYTES);
  }

  #cell(kind: string, offset: number, byteCount: number, label: string | number | undefined): Cell {
    this.#countValue();
    if (label !== undefined) this.#addToShape(offset, byteCount);
    return new Cell(kind, offset, byteCount, label);
  }

  #addToShape(offset: number, byteCount: number): void {
    for (let index = 0; index < byteCount; index++) this.shapeOffsets.push(offset + index);
  }

  #countValue(): void {
    this.#valueCount += 1;
    if (this.#valueCount > MAX_VALUES) throw new RangeError(TOO_WIDE);
  }
}
