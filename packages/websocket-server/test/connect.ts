import { once } from 'node:events';
import { EventLog } from '@taxelkit/testing';
import { WebSocket } from 'ws';

/** Everything that a test opens, closed after it. */
export const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export async function connect(url, options) {
  const socket = new WebSocket(String(url).replace('http', 'ws'), options);
  const received = new EventLog();
  const closed = new Promise((resolve) => socket.on('close', resolve));
  socket.on('message', (data, isBinary) => received.record(isBinary ? data : data.toString()));
  await once(socket, 'open');
  cleanUps.push(() => socket.terminate());
  return { socket, received, closed };
}
