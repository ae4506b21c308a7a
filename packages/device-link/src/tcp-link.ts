import { once } from 'node:events';
import { connect } from 'node:net';
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import type { LinkTarget } from './byte-link.js';

const CONNECT_TIMEOUT_MS = 1000;

export function tcpLink(host: string, port: number): LinkTarget {
  const name = `tcp://${host}:${port}`;
  return {
    name,
    deliversLate: true,
    async open(events) {
      const socket = connect({ host: host.replace(/^\[|\]$/g, ''), port, noDelay: true });
      try {
        await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
      } catch (cause) {
        socket.destroy();
        const problem = (cause as Error).name === 'AbortError' ? 'it does not answer' : describeError(cause);
        throw new TaxelkitError('CONNECT_FAILED', `Cannot connect to ${name}: ${problem}`, { cause });
      }
      socket.on('data', (bytes) => events.onData(bytes));
      socket.on('error', (error) => events.onLost(`${name} failed: ${error.message}`));
      socket.on('close', () => events.onLost(`${name} closed the connection`));
      return {
        write: (bytes) => void socket.write(bytes),
        close: () => {
          // A reset, so that the system does not deliver old commands once a cut cable is back.
          if (!socket.destroyed) socket.resetAndDestroy();
          return Promise.resolve();
        },
      };
    },
  };
}
