import type { MessageDefinition } from '@foxglove/message-definition';
import { MessageReader, MessageWriter } from '@foxglove/rosmsg2-serialization';
import { parseDefinition, type MessageInit, type MessageType } from '@taxelkit/ros-interfaces';
import { createWriterInput } from './writer-input.js';

/** Converts one message type to and from CDR, ROS 2's wire format. */
export interface Codec<Message> {
  /** The message and each one that it uses; the root comes first. */
  readonly definitions: readonly MessageDefinition[];
  encode(message: MessageInit<Message>): Uint8Array;
  /** Number arrays in the result may be views of `cdr`, so treat them as read-only. */
  decode(cdr: Uint8Array): Message;
}

/**
 * Given room to write in, the library skips its pass that sizes the message, and it grows out of the room if it must.
 * Its types ask for a Uint8Array, but its code needs the buffer itself.
 */
const SCRATCH = new ArrayBuffer(64 * 1024) as unknown as Uint8Array;

const codecs = new WeakMap<MessageType, Codec<unknown>>();

/** The library mistakes a root with nothing but constants for a module, and skips it. */
function withoutConstants({ name, definitions }: MessageDefinition): MessageDefinition {
  return { name, definitions: definitions.filter((field) => field.isConstant !== true) };
}

function createCodec(type: MessageType): Codec<unknown> {
  const definitions = parseDefinition(type.typeName, type.definition).map(withoutConstants);
  const writer = new MessageWriter(definitions);
  const reader = new MessageReader(definitions);
  const prepare = createWriterInput(definitions);
  return {
    definitions,
    encode: (message) => writer.writeMessage(prepare(message), SCRATCH).slice(),
    decode: (cdr) => reader.readMessage(cdr),
  };
}

export function codecFor<Message>(type: MessageType<Message>): Codec<Message> {
  const codec = codecs.get(type) ?? createCodec(type);
  codecs.set(type, codec);
  return codec as Codec<Message>;
}
