import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { connect as connectTcp } from 'node:net';
import { join } from 'node:path';
import { EventLog, nativeRequire, scratchFile, scratchFolder } from '@taxelkit/testing';
import { z } from 'zod';
import { cleanUps, connect } from '../../test/connect.js';
import { loadCertificates, SecureWebSocketServer } from '../index.js';

const TOKEN = 'sixteen-letters!';
const folder = scratchFolder();
let secure;
let ca;

beforeAll(async () => {
  await nativeRequire('@taxelkit/websocket-server').createCertificates({
    directory: folder,
    dnsNames: ['robot.test'],
  });
  secure = { tls: await loadCertificates(folder) };
  ca = readFileSync(join(folder, 'ca.crt'));
});

async function serve(options) {
  const warnings = new EventLog();
  const server = await SecureWebSocketServer.create({
    port: 0,
    tls: false,
    logger: { warn: warnings.record },
    ...options,
  });
  const url = await server.listen();
  cleanUps.push(() => server.close());
  return { server, warnings, url, ws: `${url}ws` };
}

const statusOf = (url, options) =>
  connect(url, options).then(
    () => 101,
    (error) => Number(/\d{3}/.exec(error.message)),
  );

it('echoes text, answers a ping and closes gracefully, over TLS', async () => {
  const { socket, received, closed } = await connect((await serve(secure)).ws, { ca });
  // The lengths are those at which a frame's header changes.
  const texts = [
    'héllo',
    '',
    '{"not": "for a handler"}',
    '{broken',
    ...[125, 126, 65535, 65536].map((length) => 'x'.repeat(length)),
  ];
  texts.forEach((text) => socket.send(text));
  expect(await received.take(8)).toEqual(texts);
  socket.ping('beat');
  expect(String((await once(socket, 'pong'))[0])).toBe('beat');
  socket.close(1000);
  expect(await closed).toBe(1000);
});

it('gives JSON to the first handler that it fits, and survives one that throws', async () => {
  const { server, ws, warnings } = await serve();
  server.handle(z.object({ add: z.tuple([z.number(), z.number()]) }), ({ add }, client) =>
    client.sendJson(add[0] + add[1]),
  );
  server.handle(z.object({ fail: z.literal('later') }), () => Promise.reject(new Error('boom')));
  server.handle(z.object({ fail: z.string() }), () => JSON.parse('boom'));
  const { socket, received } = await connect(ws);
  ['{"fail":"now"}', '{"add":[1,2]}', '{"add":"x"}', '{"fail":"later"}'].forEach((text) => socket.send(text));
  const failure = expect.stringContaining('"level":"error"');
  expect(await received.take(4)).toEqual([failure, '3', '{"add":"x"}', failure]);
  expect(warnings.events[0]).toContain('boom');
});

it('drops a client that answers no ping, and keeps one that does', async () => {
  const { server, ws } = await serve({ pingIntervalMs: 10, pingTimeoutMs: 500 });
  const [alive, dead] = [await connect(ws), await connect(ws, { autoPong: false })];
  await once([...server.clients][1].closedSignal, 'abort');
  expect([await dead.closed, server.clients.size]).toEqual([1006, 1]);
  await once(alive.socket, 'ping');
});

it('says goodbye when it stops, without waiting for ever on a client that does not read', async () => {
  const { server, ws } = await serve();
  const [polite, stalled] = [await connect(ws), await connect(ws)];
  stalled.socket.pause();
  await server.close();
  expect(await polite.closed).toBe(1001);
});

it("knows that a client is behind while the system's buffers still hide it, and when it has caught up", async () => {
  const { server, ws } = await serve();
  const { socket } = await connect(ws, { autoPong: false });
  const [client] = server.clients;
  const marked = once(socket, 'ping');
  client.send('x'.repeat(200_000));
  const [mark] = await marked;
  const clock = jest.spyOn(performance, 'now').mockReturnValue(performance.now() + 1000);
  cleanUps.push(() => clock.mockRestore());
  expect(client.isCongested).toBe(true);
  socket.pong(mark);
  while (client.isCongested) await once(client, 'drain');
});

describe('who may come in', () => {
  it.each([
    ['neither', () => ({ tls: false })],
    ['only a token', () => ({ tls: false, token: TOKEN })],
    ['only TLS', () => secure],
    ['TLS and a short token', () => ({ ...secure, token: 'short' })],
  ])('refuses to go beyond loopback with %s', async (_what, options) => {
    for (const host of ['0.0.0.0', '::', '']) {
      await expect(SecureWebSocketServer.create({ host, ...options() })).rejects.toMatchObject({
        code: 'UNSAFE_LISTEN',
      });
    }
  });

  it('would go beyond loopback with both', async () => {
    expect(
      (await SecureWebSocketServer.create({ host: '0.0.0.0', ...secure, token: TOKEN })).isLoopbackOnly,
    ).toBe(false);
  });

  it('wants the token, and never logs one', async () => {
    const { ws, warnings } = await serve({ token: TOKEN });
    expect(await statusOf(`${ws}?token=${TOKEN}x`)).toBe(401);
    expect(await statusOf(ws)).toBe(401);
    expect(await statusOf(`${ws}?token=${TOKEN}`)).toBe(101);
    expect(await statusOf(ws, { headers: { Authorization: `Bearer ${TOKEN}` } })).toBe(101);
    expect(warnings.events).toEqual([expect.not.stringContaining(TOKEN)]);
  });

  it('refuses foreign origins unless they are listed', async () => {
    const { ws, url } = await serve({ allowedOrigins: ['http://App.test:3000/'] });
    const origins = [
      url.origin,
      'http://app.test:3000',
      'http://app.test',
      'http://127.0.0.1:1',
      url.origin.replace('http', 'https'),
      'null',
    ];
    expect(await Promise.all(origins.map((origin) => statusOf(ws, { origin })))).toEqual([
      101, 101, 403, 403, 403, 403,
    ]);
  });

  it('refuses foreign hosts unless they are listed or certified', async () => {
    const { ws } = await serve({ ...secure, allowedHosts: ['proxy.test'] });
    const hosts = [
      'localhost:1',
      '[::1]',
      'robot.test',
      'PROXY.test:443',
      'other.test',
      'other.test@localhost',
      '127.0.0.1.other.test',
      '[::1%lo]',
    ];
    const statuses = await Promise.all(
      hosts.map((Host) => statusOf(ws, { ca, servername: 'localhost', headers: { Host } })),
    );
    expect(statuses).toEqual([101, 101, 101, 101, 403, 403, 403, 403]);
  });

  it('serves only the files in its folder', async () => {
    const parent = scratchFolder({
      'site/index.html': 'home',
      'site/a/b.js': 'b',
      'site/.env': 'secret',
      'secret.txt': 'secret',
    });
    symlinkSync(scratchFile('outside', 'secret'), join(parent, 'site/link'));
    const { url } = await serve({ staticFolder: join(parent, 'site') });
    const status = (path, headers) =>
      new Promise((resolve) =>
        get({ host: '127.0.0.1', port: url.port, path, headers }, (response) =>
          resolve(response.resume().statusCode),
        ),
      );
    const paths = [
      '/',
      '/a/b.js?v=1',
      '/../secret.txt',
      '/a/%2e%2e/%2e%2e/secret.txt',
      '/link',
      '/.env',
      '/%',
    ];
    expect(await Promise.all(paths.map((path) => status(path)))).toEqual([200, 200, 404, 404, 404, 404, 404]);
    expect(await status('/', { Host: 'other.test' })).toBe(403);
  });
});

describe('limits', () => {
  it('on message size', async () => {
    const { socket, received, closed } = await connect((await serve({ maxMessageBytes: 100 })).ws);
    socket.send('x'.repeat(100));
    await received.take(1);
    socket.send('x'.repeat(101));
    expect(await closed).toBe(1009);
  });

  it('on JSON depth', async () => {
    const { socket, received } = await connect((await serve({ maxJsonDepth: 2 })).ws);
    ['[["\\"[[["]]', '[[[1]]]', 'next'].forEach((text) => socket.send(text));
    expect(await received.take(3)).toEqual(['[["\\"[[["]]', expect.stringContaining('limit of 2'), 'next']);
  });

  it('on clients', async () => {
    const { server, ws } = await serve({ maxClients: 1 });
    const first = await connect(ws);
    expect(await statusOf(ws)).toBe(503);
    first.socket.close();
    await once([...server.clients][0].closedSignal, 'abort');
    expect(await statusOf(ws)).toBe(101);
  });

  it.each([
    ['a silent client', () => ({}), '', /408/],
    ['half a request', () => ({}), 'GET /ws HTTP/1.1\r\nHost: localhost\r\n', /408/],
    ['a silent client under TLS', () => secure, '', /^$/],
  ])('on the handshake of %s', async (_who, options, sent, answer) => {
    const { url } = await serve({ ...options(), handshakeTimeoutMs: 50 });
    const socket = connectTcp(url.port, '127.0.0.1');
    socket.write(sent);
    expect((await socket.toArray()).join('')).toMatch(answer);
  });

  it('on the rate, which slows a client and loses nothing', async () => {
    const { ws, warnings } = await serve({ maxMessagesPerSec: 5 });
    const { socket, received } = await connect(ws);
    for (let count = 0; count < 6; count++) socket.send('x');
    await warnings.find((text) => text.includes('max_messages_per_sec'));
    socket.send('last');
    expect((await received.take(7)).at(-1)).toBe('last');
  });

  it('on the queue, which a client cannot overflow with its own requests', async () => {
    const { server, ws } = await serve({ maxQueueBytes: 2 ** 20 });
    const handled = new EventLog();
    server.handle(z.unknown(), (_json, client) => {
      client.send('x'.repeat(50_000));
      handled.record(client.isCongested);
    });
    const { socket, received } = await connect(ws);
    socket.pause();
    for (let count = 0; count < 500; count++) socket.send(JSON.stringify('y'.repeat(50_000)));
    await handled.find((isCongested) => isCongested);
    socket.resume();
    expect(await received.take(500)).toHaveLength(500);
  });

  it('on the queue, beyond which a client is closed', async () => {
    const { server, ws, warnings } = await serve({ maxQueueBytes: 2 ** 20 });
    (await connect(ws)).socket.pause();
    const [client] = server.clients;
    for (let count = 0; count < 100; count++) client.send(Buffer.alloc(2 ** 20));
    await once(client.closedSignal, 'abort');
    expect(warnings.events).toEqual([expect.stringContaining('max_queue_bytes')]);
  });
});
