import { findPackets, INSTRUCTIONS, REGISTERS } from '@taxelkit/dynamixel/internal';

export function isWriteTo(request: Uint8Array, id: number, address: number): boolean {
  const packet = findPackets(request).next().value;
  return (
    packet?.id === id &&
    packet.instruction === INSTRUCTIONS.write &&
    packet.parameters.readUInt16LE() === address
  );
}

export function describePacket(frame: Uint8Array): string {
  const packet = findPackets(frame).next().value;
  if (packet === undefined) return 'a damaged packet';
  const { id, instruction, parameters } = packet;
  const [verb = ''] = Object.entries(INSTRUCTIONS).find(([, code]) => code === instruction) ?? [];
  const address = parameters.length >= 2 ? parameters.readUInt16LE() : NaN;
  const register = Object.values(REGISTERS).find((candidate) => candidate.address === address);
  return `${verb} ${id} ${register?.name ?? ''} ${[...parameters.subarray(2)].join(' ')}`;
}
