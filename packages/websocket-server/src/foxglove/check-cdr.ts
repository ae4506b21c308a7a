// Bytes that DDS cannot read may silence a subscriber, and a decoder believes the lengths that it is given.
// So a client's CDR is walked through, field by field, before anything else sees it.
import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import {
  CdrCursor,
  SKIPPING_VISITOR,
  walkCdr,
  type CdrField,
  type CdrVisitor,
} from '@taxelkit/ros-runtime/internal';

const BIG_ENDIAN = 0;
const LITTLE_ENDIAN = 1;
/** The same limit as for a message in JSON. */
const MAX_OBJECTS = 20_000;

function checkCount(count: number, { definition: { name, arrayUpperBound = Infinity } }: CdrField): void {
  if (count > arrayUpperBound) throw new RangeError(`${name} must be a list of at most ${arrayUpperBound}`);
}

/** Refuses what a message's type does not allow, although its bytes are all there. */
function createChecker(cdr: Uint8Array): CdrVisitor<void> {
  let objectCount = 0;
  return {
    message(fields, visit, holder) {
      if (holder.definition.isComplex === true) objectCount += 1;
      if (objectCount > MAX_OBJECTS)
        throw new RangeError(`It has more than the limit of ${MAX_OBJECTS} objects`);
      SKIPPING_VISITOR.message(fields, visit, holder);
    },
    list(count, visitItem, field) {
      checkCount(count, field);
      SKIPPING_VISITOR.list(count, visitItem, field);
    },
    numbers(offset, count, field) {
      checkCount(count, field);
      const { name, type } = field.definition;
      if (type === 'bool' && cdr.subarray(offset, offset + count).some((byte) => byte > 1))
        throw new RangeError(`${name} must be 0 or 1`);
    },
    string(offset, byteCount, { definition: { name, upperBound = Infinity } }) {
      const textLength = byteCount - 1;
      if (cdr.subarray(offset, offset + byteCount).indexOf(0) !== textLength)
        throw new RangeError(`${name} must be text that ends at its one NUL`);
      if (textLength > upperBound) throw new RangeError(`${name} must be at most ${upperBound} bytes long`);
    },
  };
}

/** Returns a copy of the payload, which holds on to none of the socket's buffer. Throws unless it is a whole `type`. */
export function checkedCdr(type: MessageType, payload: Uint8Array): Uint8Array {
  try {
    const isPlainCdr = payload[0] === 0 && (payload[1] === BIG_ENDIAN || payload[1] === LITTLE_ENDIAN);
    if (!isPlainCdr) throw new RangeError('It does not start with the header of plain CDR');
    walkCdr(type, new CdrCursor(payload), createChecker(payload));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new TaxelkitError('MESSAGE_INVALID', `The payload is not a ${type.typeName}. ${error.message}`);
  }
  return new Uint8Array(payload);
}
