import type { MessageDefinition, MessageDefinitionField } from '@foxglove/message-definition';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { CdrCursor } from './cdr-cursor.js';
import { codecFor } from './codec.js';
import { JsonBytes } from './json-bytes.js';
import { stringifyJson } from './json-text.js';
import { toExactJsonValue } from './to-json.js';

type Printer = (cursor: CdrCursor, json: JsonBytes) => void;

const int32: Printer = (cursor, json) => json.integer(cursor.view.getInt32(cursor.take(4), true));
const uint8: Printer = (cursor, json) => json.integer(cursor.view.getUint8(cursor.take(1)));

const time: Printer = (cursor, json) => {
  json.ascii('{"sec":');
  int32(cursor, json);
  json.ascii(',"nanosec":');
  json.integer(cursor.uint32());
  json.ascii('}');
};

const string: Printer = (cursor, json) => {
  const length = cursor.uint32();
  // The length counts the closing NUL.
  json.quoted(cursor.view, cursor.take(1, length), Math.max(0, length - 1));
};

const PRIMITIVES: Partial<Record<string, Printer>> = {
  bool: (cursor, json) => json.ascii(String(cursor.view.getUint8(cursor.take(1)) !== 0)),
  int8: (cursor, json) => json.integer(cursor.view.getInt8(cursor.take(1))),
  uint8,
  int16: (cursor, json) => json.integer(cursor.view.getInt16(cursor.take(2), true)),
  uint16: (cursor, json) => json.integer(cursor.view.getUint16(cursor.take(2), true)),
  int32,
  uint32: (cursor, json) => json.integer(cursor.uint32()),
  int64: (cursor, json) => json.ascii(String(cursor.view.getBigInt64(cursor.take(8), true))),
  uint64: (cursor, json) => json.ascii(String(cursor.view.getBigUint64(cursor.take(8), true))),
  float32: (cursor, json) => json.float(cursor.view.getFloat32(cursor.take(4), true)),
  float64: (cursor, json) => json.float(cursor.view.getFloat64(cursor.take(8), true)),
  string,
  time,
  duration: time,
};

function fieldPrinter(
  { type, isComplex, isArray, arrayLength }: MessageDefinitionField,
  all: readonly MessageDefinition[],
): Printer | undefined {
  const nested = all.find(({ name }) => name === type);
  const element = isComplex === true ? messagePrinter(nested, all) : PRIMITIVES[type];
  if (element === undefined || isArray !== true) return element;
  if (element === uint8)
    return (cursor, json) => json.text(`"${cursor.text(arrayLength ?? cursor.uint32(), 'base64')}"`);
  return (cursor, json) => {
    const count = arrayLength ?? cursor.uint32();
    json.ascii('[');
    for (let index = 0; index < count; index++) {
      if (index > 0) json.ascii(',');
      element(cursor, json);
    }
    json.ascii(']');
  };
}

/** Undefined for the rare messages that are left to the general decoder: empty ones, and those with wide strings. */
function messagePrinter(
  message: MessageDefinition | undefined,
  all: readonly MessageDefinition[],
): Printer | undefined {
  const fields: { start: string; print: Printer }[] = [];
  for (const field of message?.definitions ?? []) {
    const print = fieldPrinter(field, all);
    if (print === undefined) return undefined;
    const opening = fields.length === 0 ? '{' : ',';
    fields.push({ start: `${opening}${JSON.stringify(field.name)}:`, print });
  }
  if (fields.length === 0) return undefined;
  return (cursor, json) => {
    for (const { start, print } of fields) {
      json.ascii(start);
      print(cursor, json);
    }
    json.ascii('}');
  };
}

const printers = new WeakMap<MessageType, Printer | undefined>();

/** The same text as `stringifyJson(toExactJsonValue(message))`, without building the message twice on the way. */
export function cdrToJson(type: MessageType, cdr: Uint8Array): string {
  const codec = codecFor(type);
  if (!printers.has(type)) printers.set(type, messagePrinter(codec.definitions[0], codec.definitions));
  const print = CdrCursor.canRead(cdr) ? printers.get(type) : undefined;
  if (print === undefined) return stringifyJson(toExactJsonValue(codec.decode(cdr)));
  const json = new JsonBytes();
  print(new CdrCursor(cdr), json);
  return json.toString();
}
