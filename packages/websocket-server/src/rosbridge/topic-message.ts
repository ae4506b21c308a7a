import type { MessageType, Time } from '@taxelkit/ros-interfaces';
import { codecFor, toJsonValue } from '@taxelkit/ros-runtime';
import { Encoder } from 'cbor-x';
import { toFrame } from '../server/frame.js';

/** In rising precedence. */
export const FORMATS = ['json', 'cbor', 'cbor-raw'] as const;
export type Format = (typeof FORMATS)[number];

/** Typed arrays get the little-endian tags of RFC 8746 that rosbridge uses; `uint8[]` is a plain byte string. */
const cbor = new Encoder({ useRecords: false, tagUint8Array: false, variableMapSize: true });

/** One message from a topic. It is encoded once for each format, when the first client needs that. */
export class TopicMessage {
  readonly #type: MessageType;
  readonly #receivedAt: Time;
  readonly #encodings: { format: Format; topic: string; frame: Buffer }[] = [];
  #decoded: unknown;

  constructor(
    type: MessageType,
    readonly cdr: Uint8Array,
    receivedAt: Time,
  ) {
    this.#type = type;
    this.#receivedAt = receivedAt;
  }

  /** `topic` is the client's own spelling, which is what it routes by. */
  frame(format: Format, topic: string): Buffer {
    let encoding = this.#encodings.find((known) => known.format === format && known.topic === topic);
    if (encoding === undefined) {
      const envelope = { op: 'publish', topic, msg: this.#body(format) };
      const frame =
        format === 'json' ? toFrame(JSON.stringify(envelope), false) : toFrame(cbor.encode(envelope), true);
      this.#encodings.push((encoding = { format, topic, frame }));
    }
    return encoding.frame;
  }

  #body(format: Format): unknown {
    if (format === 'cbor-raw')
      return { secs: this.#receivedAt.sec, nsecs: this.#receivedAt.nanosec, bytes: this.cdr };
    this.#decoded ??= codecFor(this.#type).decode(this.cdr);
    return format === 'json' ? toJsonValue(this.#decoded) : this.#decoded;
  }
}
