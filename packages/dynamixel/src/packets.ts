// Protocol 2.0: header, ID, length, instruction, parameters, CRC.

export const INSTRUCTIONS = {
  ping: 0x01,
  read: 0x02,
  write: 0x03,
  reboot: 0x08,
  status: 0x55,
  syncRead: 0x82,
  syncWrite: 0x83,
  bulkRead: 0x92,
  bulkWrite: 0x93,
} as const;
export const BROADCAST_ID = 0xfe;
export const MAX_ID = 252;
/** In a status packet's error byte. It says nothing of this instruction: the servo has a hardware fault. */
export const ALERT_BIT = 0x80;
/** The rest of that byte. */
export const ERROR_NUMBERS = {
  none: 0,
  instruction: 2,
  crc: 3,
  range: 4,
  length: 5,
  limit: 6,
  access: 7,
} as const;
/** All of a status packet but its data. */
export const STATUS_OVERHEAD_BYTES = 11;

const HEADER = Buffer.of(0xff, 0xff, 0xfd, 0x00);
const BODY_OFFSET = 7;
const CRC_BYTES = 2;
const MAX_LENGTH = 1024;
const PLAIN = '\xff\xff\xfd';
const STUFFED = '\xff\xff\xfd\xfd';

/** The polynomial is 0x8005, not reflected, which the `crc` package does not have. */
const CRC_TABLE = new DataView(new ArrayBuffer(2 * 256));
for (let byte = 0; byte < 256; byte++) {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0);
  CRC_TABLE.setUint16(2 * byte, crc);
}

export function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    const row = (crc >> 8) ^ byte;
    crc = ((crc << 8) & 0xffff) ^ CRC_TABLE.getUint16(2 * row);
  }
  return crc;
}

export const word = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];

/** Stuffing keeps the header from occurring in data. */
function restuff(body: Buffer, from: string, to: string): Buffer {
  return body.includes(0xfd) ? Buffer.from(body.toString('latin1').replaceAll(from, to), 'latin1') : body;
}

export function encodePacket(id: number, instruction: number, parameters: Iterable<number> = []): Buffer {
  const body = restuff(Buffer.from([instruction, ...parameters]), PLAIN, STUFFED);
  const packet = Buffer.concat([
    HEADER,
    Buffer.from([id, ...word(body.length + CRC_BYTES)]),
    body,
    Buffer.alloc(CRC_BYTES),
  ]);
  packet.writeUInt16LE(crc16(packet.subarray(0, -CRC_BYTES)), packet.length - CRC_BYTES);
  return packet;
}

export interface Packet {
  id: number;
  instruction: number;
  /** In a status packet, the first is the error byte. */
  parameters: Buffer;
  start: number;
  end: number;
}

/** Every whole packet with a sound CRC. Each header is tried on its own, so a broken packet cannot hide the next. */
export function* findPackets(received: Uint8Array): Generator<Packet, undefined> {
  const bytes = Buffer.from(received.buffer, received.byteOffset, received.length);
  for (
    let start = bytes.indexOf(HEADER);
    start >= 0 && start + BODY_OFFSET < bytes.length;
    start = bytes.indexOf(HEADER, start + 1)
  ) {
    const length = bytes.readUInt16LE(start + 5);
    const end = start + BODY_OFFSET + length;
    if (length <= CRC_BYTES || length > MAX_LENGTH || end > bytes.length) continue;
    if (crc16(bytes.subarray(start, end - CRC_BYTES)) !== bytes.readUInt16LE(end - CRC_BYTES)) continue;
    const body = restuff(bytes.subarray(start + BODY_OFFSET, end - CRC_BYTES), STUFFED, PLAIN);
    yield {
      id: bytes.readUInt8(start + 4),
      instruction: body.readUInt8(),
      parameters: body.subarray(1),
      start,
      end,
    };
  }
}

const READING_INSTRUCTIONS: readonly number[] = [INSTRUCTIONS.ping, INSTRUCTIONS.read, INSTRUCTIONS.syncRead];

/** True if these bytes are one ping or read, and nothing more. */
export function isReadRequest(frame: Uint8Array): boolean {
  const packet = findPackets(frame).next().value;
  const isWholeFrame = packet?.start === 0 && packet.end === frame.length;
  return isWholeFrame && READING_INSTRUCTIONS.includes(packet.instruction);
}

/** A packet that ends with the last of these bytes, whatever its CRC. A servo answers a damaged one with an error. */
export function findLastPacket(bytes: Buffer): { id: number; start: number; end: number } | undefined {
  const start = bytes.lastIndexOf(HEADER);
  if (start < 0 || start + BODY_OFFSET >= bytes.length) return undefined;
  const end = start + BODY_OFFSET + bytes.readUInt16LE(start + 5);
  return end === bytes.length ? { id: bytes.readUInt8(start + 4), start, end } : undefined;
}
