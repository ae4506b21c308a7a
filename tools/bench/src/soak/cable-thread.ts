import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** A relay between a driver and its device, which can be cut, stalled or made noisy. */
export class FaultyCable {
  /** Changes what passes, in either direction. */
  damage: ((bytes: Buffer) => Buffer) | undefined;
  #state: 'sound' | 'cut' | 'stalled' = 'sound';
  readonly #sockets = new Set<Socket>();

  async listen(devicePort: number): Promise<number> {
    const server = createServer({ noDelay: true }, (driver) => {
      const device = connect({ host: '127.0.0.1', port: devicePort, noDelay: true });
      driver.on('data', (bytes) => device.write(this.damage?.(bytes) ?? bytes));
      device.on('data', (bytes) => driver.write(this.damage?.(bytes) ?? bytes));
      for (const socket of [driver, device]) {
        this.#sockets.add(socket);
        socket
          .on('error', () => undefined)
          .on('close', () => {
            this.#sockets.delete(socket);
            for (const end of [driver, device]) end.destroy();
          });
      }
      this.set(this.#state);
    });
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    return (server.address() as AddressInfo).port;
  }

  set(state: 'sound' | 'cut' | 'stalled'): void {
    this.#state = state;
    for (const socket of this.#sockets)
      socket[({ sound: 'resume', stalled: 'pause', cut: 'destroy' } as const)[state]]();
  }
}
