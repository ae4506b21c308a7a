const FINAL_TEXT = 0x81;
const FINAL_BINARY = 0x82;

/**
 * A whole WebSocket frame (RFC 6455, section 5.2). `ws` frames a message anew for each client, which is a good part of
 * the cost of sending one message to many.
 */
export function toFrame(payload: string | Uint8Array, isBinary: boolean): Buffer {
  const length = Buffer.byteLength(payload);
  const headerLength = length < 126 ? 2 : length < 65536 ? 4 : 10;
  const frame = Buffer.allocUnsafe(headerLength + length);
  frame[0] = isBinary ? FINAL_BINARY : FINAL_TEXT;
  frame[1] = length < 126 ? length : length < 65536 ? 126 : 127;
  if (headerLength === 4) frame.writeUInt16BE(length, 2);
  if (headerLength === 10) frame.writeBigUInt64BE(BigInt(length), 2);
  if (typeof payload === 'string') frame.write(payload, headerLength);
  else frame.set(payload, headerLength);
  return frame;
}
