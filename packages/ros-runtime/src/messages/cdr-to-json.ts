import type { MessageType } from '@taxelkit/ros-interfaces';
import { CdrCursor } from './cdr-cursor.js';
import { codecFor } from './codec.js';
import { stringifyJson } from './json-text.js';
import { toExactJsonValue } from './to-json.js';
import { SKIPPING_VISITOR, walkCdr } from './walk-cdr.js';

/** A message as JSON text in rosbridge's spelling. */
export function cdrToJson(type: MessageType, cdr: Uint8Array): string {
  // The decoder would believe a false length, and make room for it.
  walkCdr(type, new CdrCursor(cdr), SKIPPING_VISITOR);
  return stringifyJson(toExactJsonValue(codecFor(type).decode(cdr)));
}
