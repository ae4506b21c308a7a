import { CdrReader } from '@foxglove/cdr';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { codecFor, type Codec } from '@taxelkit/ros-runtime/internal';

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
const MAX_NESTING = 100;
const HEADER_BYTES = 4;
const LENGTH_BYTES = 4;

const NUMBER_BYTES = {
  bool: 1,
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
};
type NumberKind = keyof typeof NUMBER_BYTES;
type Field = Codec<unknown>['definitions'][number]['definitions'][number];

/** One value, and where its message holds it. */
export class Cell {
  constructor(
    readonly kind: NumberKind | 'string',
    readonly offset: number,
    readonly byteCount: number,
    /** Kept only for a field that may label a list. */
    readonly value?: string | number | bigint,
  ) {}
}

export type Fields = Map<string, Value>;
export type Value = Cell | Value[] | Fields;

export function isLabel(value: Value | undefined): value is Cell {
  return value instanceof Cell && value.value !== undefined && value.value !== '';
}

/** Finds the cells of one message, and the bytes that decide their places and names. */
export class CellFinder {
  /** The offsets of the encoding's kind, of every length and of every label. */
  readonly shapeOffsets = [1];
  readonly #definitions: Codec<unknown>['definitions'];
  readonly #cdr: Uint8Array;
  readonly #reader: CdrReader;
  #valueCount = 0;

  constructor(type: MessageType, cdr: Uint8Array) {
    if (cdr.length < HEADER_BYTES) throw new RangeError('it is cut short');
    this.#definitions = codecFor(type).definitions;
    this.#cdr = cdr;
    this.#reader = new CdrReader(cdr);
  }

  find(): Fields {
    return this.#message(this.#definitions[0]?.definitions ?? [], 0);
  }

  #message(fields: readonly Field[], depth: number): Fields {
    if (depth > MAX_NESTING) throw new RangeError(`its type is nested more than ${MAX_NESTING} deep`);
    // ROS gives a message without fields one unused byte.
    if (fields.length === 0) this.#number('uint8', false);
    return new Map(fields.map((field) => [field.name, this.#field(field, depth)]));
  }

  #field(field: Field, depth: number): Value {
    if (field.isArray !== true) return this.#element(field, LABEL_FIELDS.includes(field.name), depth);
    const length = field.arrayLength ?? this.#length();
    if (length > MAX_COLUMNS) throw new RangeError(TOO_WIDE);
    const mayLabel = LABEL_LISTS.includes(field.name);
    return Array.from({ length }, () => this.#element(field, mayLabel, depth));
  }

  #element({ type, isComplex }: Field, mayLabel: boolean, depth: number): Value {
    if (type === 'string') return this.#string(mayLabel);
    if (Object.hasOwn(NUMBER_BYTES, type)) return this.#number(type as NumberKind, mayLabel);
    if (type === 'time' || type === 'duration') {
      const sec = this.#number('int32', false);
      const nanosec = this.#number('uint32', false);
      return new Map(Object.entries({ sec, nanosec }));
    }
    const nested = isComplex === true ? this.#definitions.find(({ name }) => name === type) : undefined;
    if (nested === undefined)
      throw new RangeError(`it has a field of the type ${type}, which cannot be read`);
    return this.#message(nested.definitions, depth + 1);
  }

  #number(kind: NumberKind, mayLabel: boolean): Cell {
    this.#countValue();
    const value = kind === 'bool' ? this.#reader.uint8() : this.#reader[kind]();
    const byteCount = NUMBER_BYTES[kind];
    const offset = this.#reader.decodedBytes - byteCount;
    const isKept = mayLabel && kind !== 'bool' && typeof value === 'number';
    if (isKept) this.#addToShape(offset, byteCount);
    return new Cell(kind, offset, byteCount, isKept ? value : undefined);
  }

  #string(mayLabel: boolean): Cell {
    this.#countValue();
    const length = this.#length();
    const offset = this.#reader.decodedBytes;
    if (offset + length > this.#cdr.length) throw new RangeError('it is cut short');
    const text = this.#reader.string(length);
    // The length counts the closing NUL.
    const byteCount = Math.max(0, length - 1);
    const isKept = mayLabel && byteCount <= MAX_LABEL_BYTES;
    if (isKept) this.#addToShape(offset, byteCount);
    return new Cell('string', offset, byteCount, isKept ? text : undefined);
  }

  #length(): number {
    const length = this.#reader.uint32();
    this.#addToShape(this.#reader.decodedBytes - LENGTH_BYTES, LENGTH_BYTES);
    return length;
  }

  #addToShape(offset: number, byteCount: number): void {
    for (let index = 0; index < byteCount; index++) this.shapeOffsets.push(offset + index);
  }

  #countValue(): void {
    this.#valueCount += 1;
    if (this.#valueCount > MAX_VALUES) throw new RangeError(TOO_WIDE);
  }
}
