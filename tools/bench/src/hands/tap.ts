import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';

/** A relay in front of a simulator, which shows each request as it goes onto the wire. */
export async function tap(
  port: string,
  onRequest: (bytes: Buffer) => void,
): Promise<{ port: string; close(): void }> {
  const server = createServer({ noDelay: true }, (host) => {
    const device = connect({ host: '127.0.0.1', port: Number(new URL(port).port), noDelay: true });
    host.on('data', onRequest).pipe(device).pipe(host);
    for (const socket of [host, device]) socket.on('error', () => [host, device].map((end) => end.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => void server.close(),
  };
}
