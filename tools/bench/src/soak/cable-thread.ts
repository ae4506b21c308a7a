// The entry of the thread that `FaultyCable` starts: a relay between a driver and its device.
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';
import { seededUniform } from '@taxelkit/foundation/internal';
import type { CableState, Damage } from './faulty-cable.js';

const DAMAGED_SHARE = 0.2;

const devicePort = workerData as number;
const sockets = new Set<Socket>();
let state: CableState = { kind: 'sound' };
let random = seededUniform(0);

function flipBit(bytes: Buffer): Buffer {
  const at = Math.floor(random() * bytes.length);
  const bit = 1 << Math.floor(8 * random());
  bytes.writeUInt8(bytes.readUInt8(at) ^ bit, at);
  return bytes;
}

const DAMAGES: Readonly<Record<Damage, (bytes: Buffer) => Buffer>> = {
  'flipped bit': flipBit,
  'stray bytes': (bytes) => Buffer.concat([Buffer.alloc(5, 0xff), bytes]),
};

function carry(bytes: Buffer): Buffer {
  if (state.kind !== 'noise' || random() >= DAMAGED_SHARE) return bytes;
  return DAMAGES[state.damage](bytes);
}

function applyState(): void {
  for (const socket of sockets) {
    if (state.kind === 'cut') socket.destroy();
    else if (state.kind === 'stall') socket.pause();
    else socket.resume();
  }
}

function relay(driver: Socket): void {
  const device = connect({ host: '127.0.0.1', port: devicePort, noDelay: true });
  driver.on('data', (bytes) => device.write(carry(bytes)));
  device.on('data', (bytes) => driver.write(carry(bytes)));
  for (const socket of [driver, device]) {
    sockets.add(socket);
    socket.on('error', () => undefined);
    socket.on('close', () => {
      sockets.delete(socket);
      driver.destroy();
      device.destroy();
    });
  }
  applyState();
}

const server = createServer({ noDelay: true }, relay);
await once(server.listen(0, '127.0.0.1'), 'listening');
parentPort?.postMessage((server.address() as AddressInfo).port);
parentPort?.on('message', (wanted: CableState) => {
  state = wanted;
  if (wanted.kind === 'noise') random = seededUniform(wanted.seed);
  applyState();
  parentPort?.postMessage('done');
});
