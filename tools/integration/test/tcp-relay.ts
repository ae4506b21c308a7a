import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { afterTest } from '@taxelkit/testing';

type Direction = 'toServer' | 'toPage';

/** A network between the page and its server that can stall in each direction, and then delivers all that it held. */
export class TcpRelay {
  url = '';
  readonly #held = new Map<Direction, (() => void)[]>();
  readonly #sockets = new Set<Socket>();

  static async start(serverUrl: string): Promise<TcpRelay> {
    const relay = new TcpRelay();
    const serverPort = Number(new URL(serverUrl).port);
    const listener = createServer({ allowHalfOpen: true, noDelay: true }, (pageEnd) => {
      const serverEnd = connect({ host: '127.0.0.1', port: serverPort, allowHalfOpen: true, noDelay: true });
      relay.#sockets.add(serverEnd).add(pageEnd);
      relay.#forward(pageEnd, serverEnd, 'toServer');
      relay.#forward(serverEnd, pageEnd, 'toPage');
    });
    await once(listener.listen(0, '127.0.0.1'), 'listening');
    afterTest(() => {
      listener.close();
      for (const socket of relay.#sockets) socket.destroy();
    });
    relay.url = `http://127.0.0.1:${(listener.address() as AddressInfo).port}/`;
    return relay;
  }

  pause(direction: Direction): void {
    this.#held.set(direction, []);
  }

  resume(): void {
    const deliveries = [...this.#held.values()].flat();
    this.#held.clear();
    for (const deliver of deliveries) deliver();
  }

  #forward(from: Socket, to: Socket, direction: Direction): void {
    const pass = (deliver: () => void): void => {
      const held = this.#held.get(direction);
      if (held === undefined) deliver();
      else held.push(deliver);
    };
    from.on('data', (bytes) => pass(() => to.write(bytes)));
    from.on('end', () => pass(() => to.end()));
    from.on('error', () => pass(() => to.end()));
  }
}
