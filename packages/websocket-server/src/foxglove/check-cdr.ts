// Bytes that DDS cannot read may silence a subscriber, and a decoder believes the lengths that it is given.
// So a client's CDR is walked through, field by field, before anything else sees it.
import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { CdrCursor, codecFor, type Codec } from '@taxelkit/ros-runtime/internal';

type Definitions = Codec<unknown>['definitions'];
type Field = Definitions[number]['definitions'][number];

const BIG_ENDIAN = 0;
const LITTLE_ENDIAN = 1;
/** The same limit as for a message in JSON. */
const MAX_OBJECTS = 20_000;

class CdrChecker {
  readonly #definitions: Definitions;
  readonly #cdr: Uint8Array;
  readonly #cursor: CdrCursor;
  #objectCount = 0;

  constructor(definitions: Definitions, cdr: Uint8Array) {
    const isPlainCdr = cdr[0] === 0 && (cdr[1] === BIG_ENDIAN || cdr[1] === LITTLE_ENDIAN);
    if (!isPlainCdr) throw new RangeError('It does not start with the header of plain CDR');
    this.#definitions = definitions;
    this.#cdr = cdr;
    this.#cursor = new CdrCursor(cdr);
  }

  message(typeName: string): void {
    this.#objectCount += 1;
    if (this.#objectCount > MAX_OBJECTS)
      throw new RangeError(`It has more than the limit of ${MAX_OBJECTS} objects`);
    const fields = this.#definitions.find(({ name }) => name === typeName)?.definitions ?? [];
    // ROS gives a message without fields one byte.
    if (fields.length === 0) this.#cursor.take(1);
    for (const field of fields) this.#values(field, this.#countOf(field));
  }

  #length(): number {
    return this.#cursor.view.getUint32(this.#cursor.take(4), this.#cdr[1] === LITTLE_ENDIAN);
  }

  #bytes(count: number): Uint8Array {
    const start = this.#cursor.take(1, count);
    return this.#cdr.subarray(start, start + count);
  }

  #countOf({ name, isArray, arrayLength, arrayUpperBound = Infinity }: Field): number {
    if (isArray !== true) return 1;
    const count = arrayLength ?? this.#length();
    if (count > arrayUpperBound) throw new RangeError(`${name} must be a list of at most ${arrayUpperBound}`);
    return count;
  }

  #values(field: Field, count: number): void {
    const { name, type, isComplex } = field;
    if (isComplex === true) {
      for (let index = 0; index < count; index++) this.message(type);
    } else if (type === 'string') {
      for (let index = 0; index < count; index++) this.#string(field);
    } else if (type === 'bool') {
      if (this.#bytes(count).some((byte) => byte > 1)) throw new RangeError(`${name} must be 0 or 1`);
    } else if (type === 'time' || type === 'duration') {
      this.#cursor.take(4, 2 * count);
    } else {
      const [, bits] = /^(?:u?int|float)(\d+)$/.exec(type) ?? [];
      if (bits === undefined) throw new RangeError(`The type ${type} of ${name} is not supported`);
      this.#cursor.take(Number(bits) / 8, count);
    }
  }

  #string({ name, upperBound = Infinity }: Field): void {
    const bytes = this.#bytes(this.#length());
    const textLength = bytes.length - 1;
    if (bytes.indexOf(0) !== textLength)
      throw new RangeError(`${name} must be text that ends at its one NUL`);
    if (textLength > upperBound) throw new RangeError(`${name} must be at most ${upperBound} bytes long`);
  }
}

/** Gives a copy of the payload, which holds on to none of the socket's buffer. Throws unless it is a whole `type`. */
export function checkedCdr(type: MessageType, payload: Uint8Array): Uint8Array {
  try {
    new CdrChecker(codecFor(type).definitions, payload).message(type.typeName);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new TaxelkitError('MESSAGE_INVALID', `The payload is not a ${type.typeName}. ${error.message}`);
  }
  return new Uint8Array(payload);
}
