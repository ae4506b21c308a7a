import type { MessageDefinition, MessageDefinitionField } from '@foxglove/message-definition';
import { didYouMean, TaxelkitError } from '@taxelkit/foundation/internal';
import type { MessageInit, MessageType, Time } from '@taxelkit/ros-interfaces';
import { codecFor } from './codec.js';

const HEADER = 'std_msgs/msg/Header';
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

/** Each `{}` grows into a whole message, so a small text could otherwise stall the process for seconds. */
const MAX_OBJECTS = 20_000;

type Fields = Record<string, unknown>;

function wrong(path: string, expected: string): TaxelkitError {
  return new TaxelkitError('MESSAGE_INVALID', `${path} must be ${expected}`);
}

function fieldsOf(path: string, value: unknown, names: readonly string[]): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw wrong(path, 'an object');
  const unknown = Object.keys(value)
    .find((name) => !names.includes(name))
    ?.slice(0, 80);
  if (unknown === undefined) return value as Fields;
  throw new TaxelkitError(
    'MESSAGE_INVALID',
    `${path} has no field "${unknown}".${didYouMean(unknown, names)}`,
  );
}

/** The encoder would wrap a number that does not fit. */
function readInteger(path: string, value: unknown, type: string): number | bigint {
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(type) ?? [];
  if (bits === undefined)
    throw new TaxelkitError('MESSAGE_INVALID', `${path}: the type ${type} is not supported`);
  const valueBits = unsigned ? Number(bits) : Number(bits) - 1;
  const end = 2 ** valueBits;
  const lowest = unsigned ? 0 : -end;
  const isWhole = typeof value === 'bigint' || (typeof value === 'number' && Number.isInteger(value));
  if (!isWhole || value < lowest || value >= end) throw wrong(path, `a whole number that fits ${type}`);
  return bits === '64' ? BigInt(value) : Number(value);
}

function readFloat(path: string, value: unknown, type: 'float32' | 'float64'): number {
  if (value === null) return NaN;
  if (typeof value === 'number' || typeof value === 'bigint') {
    const number = Number(value);
    const stored = type === 'float32' ? Math.fround(number) : number;
    const overflows = Number.isFinite(number) && !Number.isFinite(stored);
    if (!overflows) return number;
  }
  throw wrong(path, `a number that fits ${type}, or null for NaN`);
}

function readTime(path: string, value: unknown): Time {
  // roslibpy uses ROS 1's names.
  const { sec, secs, nanosec, nsecs } = fieldsOf(path, value, ['sec', 'nanosec', 'secs', 'nsecs']);
  return {
    sec: Number(readInteger(`${path}.sec`, sec ?? secs ?? 0, 'int32')),
    nanosec: Number(readInteger(`${path}.nanosec`, nanosec ?? nsecs ?? 0, 'uint32')),
  };
}

class JsonReader {
  #objectCount = 0;

  constructor(
    readonly definitions: readonly MessageDefinition[],
    readonly now: Time,
  ) {}

  message(path: string, value: unknown, typeName: string): Fields {
    this.#objectCount += 1;
    if (this.#objectCount > MAX_OBJECTS)
      throw new TaxelkitError(
        'MESSAGE_INVALID',
        `The message has more than the limit of ${MAX_OBJECTS} objects`,
      );
    const fields = this.definitions.find(({ name }) => name === typeName)?.definitions ?? [];
    const fieldNames = fields.map(({ name }) => name);
    const given = fieldsOf(path, value, fieldNames);
    const message: Fields = {};
    for (const field of fields) {
      let item = Object.hasOwn(given, field.name) ? given[field.name] : undefined;
      if (field.type === HEADER && field.isArray !== true) item ??= {};
      if (typeName === HEADER && field.name === 'stamp') item ??= 'now';
      if (item === undefined) continue;
      const fieldPath = `${path}.${field.name}`;
      message[field.name] =
        field.isArray === true ? this.#list(fieldPath, item, field) : this.#element(fieldPath, item, field);
    }
    return message;
  }

  #list(path: string, value: unknown, field: MessageDefinitionField): unknown {
    const isBase64 = field.type === 'uint8' && typeof value === 'string' && BASE64.test(value);
    const list = isBase64 ? Buffer.from(value, 'base64') : value;
    if (!Array.isArray(list) && !Buffer.isBuffer(list))
      throw wrong(path, field.type === 'uint8' ? 'a list or base64' : 'a list');
    const { arrayLength = list.length, arrayUpperBound = Infinity } = field;
    if (list.length !== arrayLength) throw wrong(path, `a list of exactly ${arrayLength}`);
    if (list.length > arrayUpperBound) throw wrong(path, `a list of at most ${arrayUpperBound}`);
    return Array.isArray(list)
      ? list.map((item, index) => this.#element(`${path}[${index}]`, item, field))
      : list;
  }

  #element(
    path: string,
    value: unknown,
    { type, isComplex, upperBound = Infinity }: MessageDefinitionField,
  ): unknown {
    if (isComplex === true) return this.message(path, value, type);
    switch (type) {
      case 'time':
        return value === 'now' ? this.now : readTime(path, value);
      case 'duration':
        return readTime(path, value);
      case 'bool':
        if (typeof value !== 'boolean') throw wrong(path, 'true or false');
        return value;
      case 'string':
        if (typeof value !== 'string' || value.includes('\0')) throw wrong(path, 'text without NUL');
        if (Buffer.byteLength(value) > upperBound) throw wrong(path, `at most ${upperBound} bytes long`);
        return value;
      case 'float32':
      case 'float64':
        return readFloat(path, value, type);
      default:
        return readInteger(path, value, type);
    }
  }
}

/**
 * Checks a message in rosbridge's spelling, as `parseJson` reads it. Missing fields take their defaults, and a
 * header without a stamp gets `now`.
 * @throws TaxelkitError naming the field, for one that is unknown or holds the wrong thing.
 */
export function fromJsonValue<Message>(
  type: MessageType<Message>,
  value: unknown,
  now: Time,
): MessageInit<Message> {
  const reader = new JsonReader(codecFor(type).definitions, now);
  return reader.message(type.typeName, value, type.typeName) as MessageInit<Message>;
}
