// Modbus libraries bring their own port, queue and timeouts, and ours are shared with the other drivers. What is left
// of the protocol is this framing.
import { crc16modbus } from 'crc';

export const READ = 0x03;
export const WRITE_ONE = 0x06;
export const WRITE_MANY = 0x10;
export const EXCEPTION_FLAG = 0x80;
export const MAX_READ_WORDS = 125;
export const TCP_HEADER_BYTES = 7;
export const CRC_BYTES = 2;

export type Protocol = 'tcp' | 'rtu';

/** Who a message is for. Only TCP has the transaction number. */
export interface Envelope {
  protocol: Protocol;
  unitId: number;
  transaction: number;
}

export const word = (value: number): number[] => [(value >> 8) & 0xff, value & 0xff];

/** The hand is little-endian and Modbus is big-endian, so this goes either way. */
export const swapBytes = (bytes: Uint8Array): Buffer => Buffer.from(bytes).swap16();

export function encodeFrame({ protocol, unitId, transaction }: Envelope, pdu: readonly number[]): Buffer {
  if (protocol === 'tcp')
    return Buffer.of(...word(transaction), 0, 0, ...word(pdu.length + 1), unitId, ...pdu);
  const body = Buffer.of(unitId, ...pdu);
  return Buffer.of(...body, ...word(crc16modbus(body)).reverse());
}

export function hasSoundCrc(frame: Buffer): boolean {
  return crc16modbus(frame.subarray(0, -CRC_BYTES)) === frame.readUInt16LE(frame.length - CRC_BYTES);
}

/** Finds the whole frame whose PDU is `pduStart` and `dataLength` more bytes, and gives those bytes. */
export function findFrame(
  received: Uint8Array,
  envelope: Envelope,
  pduStart: readonly number[],
  dataLength: number,
): { reply: Buffer; byteCount: number } | undefined {
  const bytes = Buffer.from(received.buffer, received.byteOffset, received.length);
  const isTcp = envelope.protocol === 'tcp';
  // On TCP the hand does not use the unit, so it is not held to echoing it.
  const header = Buffer.from(
    isTcp
      ? [...word(envelope.transaction), 0, 0, ...word(1 + pduStart.length + dataLength)]
      : [envelope.unitId],
  );
  const pduOffset = isTcp ? TCP_HEADER_BYTES : 1;
  const dataOffset = pduOffset + pduStart.length;
  const byteCount = dataOffset + dataLength + (isTcp ? 0 : CRC_BYTES);
  for (
    let at = bytes.indexOf(header);
    at >= 0 && at + byteCount <= bytes.length;
    at = bytes.indexOf(header, at + 1)
  ) {
    const frame = bytes.subarray(at, at + byteCount);
    if (pduStart.every((byte, index) => frame[pduOffset + index] === byte) && (isTcp || hasSoundCrc(frame)))
      return { reply: frame.subarray(dataOffset, dataOffset + dataLength), byteCount };
  }
  return undefined;
}
