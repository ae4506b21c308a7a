// Header, ID, length, command, address, data, checksum. There is no escaping, so header bytes can occur in data.

export const DEFAULT_BAUD_RATE = 115_200;
export const READ = 0x11;
export const WRITE = 0x12;
export const REQUEST_HEADER = [0xeb, 0x90] as const;
export const REPLY_HEADER = [0x90, 0xeb] as const;
/** All but the data. */
export const FRAME_OVERHEAD_BYTES = 8;
export const DATA_OFFSET = 7;
/** The most that the length byte of a reply allows. */
export const MAX_READ_BYTES = 252;
/** Where a hand keeps its own ID. */
export const ID_ADDRESS = 1000;

/** The one data byte of a write's reply. Saving sends a second reply with its outcome. */
export const OUTCOME = { received: 0x01, saved: 0x00, notSaved: 0xff } as const;

export interface FrameHead {
  handId: number;
  command: number;
  address: number;
}

export function checksum(frame: Uint8Array): number {
  return frame.subarray(2, -1).reduce((sum, byte) => sum + byte, 0) & 0xff;
}

export function encodeFrame(
  header: readonly number[],
  { handId, command, address }: FrameHead,
  data: Iterable<number>,
): Uint8Array {
  const frame = Uint8Array.of(...header, handId, 0, command, address & 0xff, address >> 8, ...data, 0);
  frame[3] = frame.length - 5;
  frame[frame.length - 1] = checksum(frame);
  return frame;
}

/**
 * The data of each whole reply among the bytes whose ID, command, address, length and checksum are all as expected.
 * Searching for the expected reply, unlike parsing whatever comes, cannot be led astray by noise.
 */
export function findReplies(received: Uint8Array, head: FrameHead, dataLength: number): Uint8Array[] {
  const bytes = Buffer.from(received.buffer, received.byteOffset, received.length);
  const start = encodeFrame(REPLY_HEADER, head, new Uint8Array(dataLength)).subarray(0, DATA_OFFSET);
  const replies: Uint8Array[] = [];
  for (let at = bytes.indexOf(start); at >= 0; at = bytes.indexOf(start, at + 1)) {
    const frame = bytes.subarray(at, at + FRAME_OVERHEAD_BYTES + dataLength);
    if (frame.length === FRAME_OVERHEAD_BYTES + dataLength && frame.at(-1) === checksum(frame))
      replies.push(frame.subarray(DATA_OFFSET, -1));
  }
  return replies;
}

export function readHead(frame: Buffer): FrameHead {
  return { handId: frame.readUInt8(2), command: frame.readUInt8(4), address: frame.readUInt16LE(5) };
}
