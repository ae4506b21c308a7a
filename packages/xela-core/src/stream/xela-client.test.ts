import { once } from 'node:events';
import { createServer } from 'node:net';
import { EventLog, freePort, ScriptedServer } from '@taxelkit/testing';
import { MAX_FRAME_BYTES } from '../frames/decode-frame.js';
import { XelaClient } from '../index.js';
import { serverUrl } from './server-url.js';

const frame = (message) => JSON.stringify({ message, 1: { sensor: 1, model: 'uSPa11', integer: [1, 2, 3] } });
const cleanUps = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

async function serve(port) {
  const server = await ScriptedServer.start(port);
  cleanUps.push(() => server.close());
  return server;
}

function connect(port, options) {
  const [seen, warnings, stop] = [new EventLog(), new EventLog(), new AbortController()];
  const logger = { info: () => undefined, warn: warnings.record };
  const client = new XelaClient({ url: `ws://127.0.0.1:${port}`, logger, ...options });
  client.on('frame', ({ message }) => seen.record(message)).on('drop', ({ reason }) => seen.record(reason));
  const running = client.run(stop.signal);
  cleanUps.push(() => (stop.abort(), running));
  return { client, seen, warnings };
}

it('loses only the bad frames, on one connection', async () => {
  const server = await serve();
  const { seen, warnings } = connect(server.port);
  const [socket] = await server.connections.take(1);
  ['{"message":"Welcome"}', frame(1), '{', frame(9).padEnd(MAX_FRAME_BYTES + 1)].forEach((text) =>
    socket.send(text),
  );
  socket.send(Buffer.of(0xff, 0xfe), { binary: false });
  socket.send(frame(2));
  expect(await seen.take(5)).toEqual([1, 'invalid_json', 'too_large', 'invalid_json', 2]);
  expect([server.connections.events.length, warnings.events]).toEqual([1, []]);
});

it('passes over a message of 32 MiB, and reconnects after a larger one', async () => {
  const server = await serve();
  const { seen } = connect(server.port, { silenceTimeoutMs: 0 });
  const [socket] = await server.connections.take(1);
  for (const message of [Buffer.alloc(2 ** 25), frame(1), Buffer.alloc(2 ** 25 + 1)]) socket.send(message);
  (await server.connections.take(2))[1].send(frame(2));
  await seen.find((message) => message === 2);
  expect(seen.events.slice(0, 2)).toEqual(['too_large', 1]);
});

it('retries a refused connection, with the hint about the LAN address', async () => {
  const port = await freePort();
  const { seen, warnings } = connect(port);
  expect(await warnings.take(1)).toEqual([expect.stringMatching(/refused.*LAN address/)]);
  (await (await serve(port)).connections.take(1))[0].send(frame(1));
  expect(await seen.take(1)).toEqual([1]);
});

it('logs a problem once, however often it recurs', async () => {
  const attempts = new EventLog();
  const server = createServer((socket) => {
    socket.on('error', () => undefined).resume();
    socket.end('HTTP/1.1 503 Starting\r\n\r\n');
    attempts.record(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close());
  const { warnings } = connect(server.address().port);
  await attempts.take(3);
  expect(warnings.events).toEqual([expect.stringContaining('503')]);
});

it.each([
  ['closes', (socket) => socket.terminate(), /closed the connection/, 0],
  ['goes silent', () => undefined, /sent nothing/, 500],
])('reopens a connection that %s', async (_fault, misbehave, message, silenceTimeoutMs) => {
  const server = await serve();
  const { client, seen, warnings } = connect(server.port, { silenceTimeoutMs });
  const [first] = await server.connections.take(1);
  first.send(frame(1));
  await seen.take(1);
  misbehave(first);
  (await server.connections.take(2))[1].send(frame(2));
  expect(await seen.take(2)).toEqual([1, 2]);
  expect(warnings.events[0]).toMatch(message);
  expect(client.status).toMatchObject({ state: 'streaming', reconnections: 1 });
});

it.each([
  ['localhost', 'ws://localhost:5000'],
  ['WS://127.0.0.1/', 'ws://127.0.0.1:5000'],
  ['ws://localhost:6000', 'ws://localhost:6000'],
  ['::1', 'ws://[::1]:5000'],
  ['http://localhost', undefined],
  ['', undefined],
])('reads the host %j', (host, url) => {
  expect(serverUrl(host, 5000)).toBe(url);
});
