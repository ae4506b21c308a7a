// For tools that must never write to a hand.
import type { Bus } from '@taxelkit/device-link';
import { DATA_OFFSET, encodeFrame, FRAME_OVERHEAD_BYTES, READ, readHead, REQUEST_HEADER } from './frames.js';
import { HandRegisters } from './hand-registers.js';

/** True if these bytes are one read request, and nothing more. */
export function isReadRequest(bytes: Uint8Array): boolean {
  if (bytes.length !== FRAME_OVERHEAD_BYTES + 1) return false;
  const frame = Buffer.from(bytes);
  const head = { ...readHead(frame), command: READ };
  return frame.equals(encodeFrame(REQUEST_HEADER, head, frame.subarray(DATA_OFFSET, -1)));
}

/** Returns a function that reads any bytes of one hand, in one request. */
export function registerReader(
  bus: Bus,
  { handId, baudRate, replyMarginMs }: { handId: number; baudRate: number; replyMarginMs?: number },
): (address: number, byteCount: number) => Promise<Uint8Array> {
  const registers = new HandRegisters(bus, handId, baudRate, replyMarginMs);
  return (address, byteCount) => registers.readBytes(address, byteCount);
}
