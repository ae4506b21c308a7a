// For tools that must never write to a hand.
import type { Bus } from '@taxelkit/device-link';
import { CRC_BYTES, READ, TCP_HEADER_BYTES, type Protocol } from '../modbus/framing.js';
import { ModbusClient } from '../modbus/modbus-client.js';

/** Function, address and count. */
const READ_PDU_BYTES = 5;

/** True if these bytes are one read request, and nothing more. */
export function isReadRequest(protocol: Protocol, frame: Uint8Array): boolean {
  const pdu = protocol === 'tcp' ? frame.subarray(TCP_HEADER_BYTES) : frame.subarray(1, -CRC_BYTES);
  return pdu.length === READ_PDU_BYTES && pdu[0] === READ;
}

/** Returns a function that reads an even number of bytes of one hand, in one request. */
export function registerReader(
  bus: Bus,
  protocol: Protocol,
  { handId, baudRate, replyMarginMs }: { handId: number; baudRate: number; replyMarginMs?: number },
): (address: number, byteCount: number) => Promise<Uint8Array> {
  const client = new ModbusClient(bus, protocol, handId, baudRate, replyMarginMs);
  return (address, byteCount) => client.read(address, byteCount / 2, true);
}
