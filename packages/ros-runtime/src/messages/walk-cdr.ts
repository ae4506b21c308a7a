import type { MessageDefinitionField } from '@foxglove/message-definition';
import type { MessageType } from '@taxelkit/ros-interfaces';
import type { CdrCursor } from './cdr-cursor.js';
import { codecFor } from './codec.js';

const MAX_NESTING = 100;
const NUMBER_TYPE = /^(?:u?int|float)(\d+)$/;
const TIME_FIELDS = [
  { name: 'sec', type: 'int32' },
  { name: 'nanosec', type: 'uint32' },
];

/** A field of a message, with what a walk needs to know of its type. */
export interface CdrField {
  definition: MessageDefinitionField;
  isList: boolean;
  /** How many values it has. Undefined if the message gives that. */
  count: number | undefined;
  /** The size of each number or bool; 0 for other types. */
  numberBytes: number;
  /** Those of a nested message or a time. */
  fields: readonly CdrField[] | undefined;
}

/** What a walk makes of each part of a message. It must visit every field and every item once, in order. */
export interface CdrVisitor<Result> {
  message(fields: readonly CdrField[], visit: (field: CdrField) => Result, holder: CdrField): Result;
  /** A list of messages or strings. */
  list(count: number, visitItem: () => Result, field: CdrField): Result;
  /** One number or bool, or a list of them, which lie side by side from `offset`. */
  numbers(offset: number, count: number, field: CdrField): Result;
  /** `byteCount` includes the closing NUL. */
  string(offset: number, byteCount: number, field: CdrField): Result;
  /** Told the offset of the four bytes that hold the length of a list or a string. */
  onLength?(offset: number): void;
}

/** Only steps through the message, which shows whether all of it is there. */
export const SKIPPING_VISITOR: CdrVisitor<void> = {
  message(fields, visit) {
    for (const field of fields) visit(field);
  },
  list(count, visitItem) {
    for (let index = 0; index < count; index++) visitItem();
  },
  numbers: () => undefined,
  string: () => undefined,
};

const roots = new WeakMap<MessageType, CdrField>();

/** Links each field to the fields of its type, so that a walk looks nothing up. Returns a field that holds the whole message. */
function linkFields(type: MessageType): CdrField {
  const times = ['time', 'duration'].map((name) => ({ name, definitions: TIME_FIELDS }));
  const messages = [...codecFor(type).definitions, ...times];
  const fieldsByType = new Map(messages.map(({ name }) => [name, [] as CdrField[]]));
  const link = (definition: MessageDefinitionField): CdrField => ({
    definition,
    isList: definition.isArray === true,
    count: definition.isArray === true ? definition.arrayLength : 1,
    numberBytes: definition.type === 'bool' ? 1 : Number(NUMBER_TYPE.exec(definition.type)?.[1] ?? 0) / 8,
    fields: fieldsByType.get(definition.type),
  });
  for (const [name, fields] of fieldsByType)
    fields.push(...(messages.find((message) => message.name === name)?.definitions.map(link) ?? []));
  return link({ name: '', type: messages[0]?.name ?? '', isComplex: true });
}

/**
 * Walks through a message's CDR field by field, without decoding it. No length is believed beyond the bytes that are
 * there. It throws a RangeError if the message is cut short, or has a type that cannot be read.
 */
export function walkCdr<Result>(type: MessageType, cursor: CdrCursor, visitor: CdrVisitor<Result>): Result {
  let depth = 0;

  function readLength(): number {
    const length = cursor.uint32();
    visitor.onLength?.(cursor.offset - 4);
    return length;
  }

  function visitString(field: CdrField): Result {
    const { name, type: typeName } = field.definition;
    if (typeName !== 'string') throw new RangeError(`The type ${typeName} of ${name} is not supported`);
    const byteCount = readLength();
    return visitor.string(cursor.take(1, byteCount), byteCount, field);
  }

  function visitItem(field: CdrField): Result {
    const { fields } = field;
    if (fields === undefined) return visitString(field);
    if (depth > MAX_NESTING) throw new RangeError(`The type is nested more than ${MAX_NESTING} deep`);
    // ROS gives a message without fields one unused byte.
    if (fields.length === 0) cursor.take(1);
    depth += 1;
    const result = visitor.message(fields, visitField, field);
    depth -= 1;
    return result;
  }

  function visitField(field: CdrField): Result {
    const count = field.count ?? readLength();
    if (field.numberBytes > 0) return visitor.numbers(cursor.take(field.numberBytes, count), count, field);
    if (!field.isList) return visitItem(field);
    // Each item has one byte at least.
    cursor.requireBytes(count);
    return visitor.list(count, () => visitItem(field), field);
  }

  const root = roots.get(type) ?? linkFields(type);
  roots.set(type, root);
  return visitItem(root);
}
