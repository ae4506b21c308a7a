import { HandTouch } from '@taxelkit/inspire-hand-msgs';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { SensStream, XTaxelSensorArray, XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { inspireFrames, type TaxelMessage } from './pad-frames.js';
import { xelaFrames, xelaFramesWithoutTemps, xelaStreamFrames } from './xela-frames.js';

export type TaxelReader = (cdr: Uint8Array) => TaxelMessage;

const READERS: readonly { type: MessageType; read: TaxelReader }[] = [
  { type: XTaxelSensorTArray, read: xelaFrames },
  { type: XTaxelSensorArray, read: xelaFramesWithoutTemps },
  { type: SensStream, read: xelaStreamFrames },
  { type: HandTouch, read: inspireFrames },
];

export const TAXEL_TYPE_NAMES: readonly string[] = READERS.map(({ type }) => type.typeName);

/** The names and types of all fields, without the comments and the order of the definition's text. */
function fieldsOf(type: MessageType): string {
  const messages = codecFor(type).definitions.map((message) => JSON.stringify(message));
  return messages.sort().join();
}

/** How to read the messages of a recorded type. Undefined if it holds no taxels. */
export function taxelReaderFor(recorded: MessageType): TaxelReader | undefined {
  const known = READERS.find(({ type }) => type.typeName === recorded.typeName);
  if (known === undefined) return undefined;
  if (fieldsOf(recorded) === fieldsOf(known.type)) return known.read;
  // Another version of the type has its bytes elsewhere, so its fields are taken over by name.
  return (cdr) => {
    const message = codecFor(recorded).decode(cdr);
    return known.read(codecFor(known.type).encode(message));
  };
}
