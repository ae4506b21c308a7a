import { cdrToJson, codecFor } from '@taxelkit/ros-runtime/internal';
import { Encoder } from 'cbor-x';
import type { Encoding, TopicMessage } from '../gateway/topic-message.js';
import { toFrame } from '../server/frame.js';

/** In rising precedence. */
const FORMATS = ['json', 'cbor', 'cbor-raw'] as const;
type Format = (typeof FORMATS)[number];

/** Typed arrays get the little-endian tags of RFC 8746 that rosbridge uses; `uint8[]` is a plain byte string. */
const cbor = new Encoder({ useRecords: false, tagUint8Array: false, variableMapSize: true });

function encode(format: Format, topic: string, { type, cdr, receivedAt }: TopicMessage): Buffer {
  if (format === 'json')
    return toFrame(`{"op":"publish","topic":${JSON.stringify(topic)},"msg":${cdrToJson(type, cdr)}}`, false);
  const msg =
    format === 'cbor'
      ? codecFor(type).decode(cdr)
      : { secs: receivedAt.sec, nsecs: receivedAt.nanosec, bytes: cdr };
  return toFrame(cbor.encode({ op: 'publish', topic, msg }), true);
}

/** `topic` is the client's own spelling, which is what it routes by. */
export function encodingFor(compression: string, topic: string): Encoding {
  const format = FORMATS.find((known) => known === compression) ?? 'json';
  return {
    key: `${format} ${topic}`,
    precedence: FORMATS.indexOf(format),
    encode: (message) => encode(format, topic, message),
  };
}
