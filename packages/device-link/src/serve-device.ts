import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { listen } from '@taxelkit/foundation/internal';
import { serialLink } from './serial-link.js';
import type { SimulatedDevice } from './simulated-device.js';

const MAX_HOSTS = 16;

export type DeviceEndpoint =
  { tcpPort: number } | { serialPath: string; baudRate: number; onLost(reason: string): void };

/** Puts a simulated device on a serial port or on loopback TCP. `name` is what a driver takes as its port. */
export async function serveDevice(
  device: SimulatedDevice,
  endpoint: DeviceEndpoint,
): Promise<{ name: string; close(): Promise<void> }> {
  if ('serialPath' in endpoint) {
    const session = device.connect((bytes) => link.write(bytes));
    const events = {
      onData: (bytes: Uint8Array) => session.receive(bytes),
      onLost: (reason: string) => endpoint.onLost(reason),
    };
    const link = await serialLink(endpoint.serialPath, endpoint).open(events);
    const close = (): Promise<void> => {
      events.onLost = () => undefined;
      session.close();
      return link.close();
    };
    return { name: endpoint.serialPath, close };
  }

  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    // Like a wire, it keeps nothing for a host that does not read.
    const session = device.connect((bytes) => socket.writableNeedDrain || socket.write(bytes));
    sockets.add(socket);
    socket.on('data', (bytes) => session.receive(bytes)).on('error', () => undefined);
    socket.on('close', () => {
      session.close();
      sockets.delete(socket);
    });
  });
  server.maxConnections = MAX_HOSTS;
  const port = await listen(server, {
    host: '127.0.0.1',
    port: endpoint.tcpPort,
    hostSetting: 'the host',
    portSetting: '--tcp',
  });
  const close = async (): Promise<void> => {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
  };
  return { name: `tcp://127.0.0.1:${port}`, close };
}
