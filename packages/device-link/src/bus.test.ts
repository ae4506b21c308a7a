import { once } from 'node:events';
import { createServer } from 'node:net';
import { sleep } from '@taxelkit/foundation/internal';
import { EventLog, freePort, scratchFolder, useFakeTime } from '@taxelkit/testing';
import { Bus, linkTarget, serveDevice, simulatedLink } from './index.js';
import { ReplyTimer } from './reply-timer.js';

afterEach(() => jest.useRealTimers());

/** Sends back every byte but 0. */
const echoDevice = (heard = []) => ({
  connect: (send) => ({
    receive: ([byte]) => {
      heard.push(byte);
      if (byte !== 0) setTimeout(() => send(Uint8Array.of(byte)), 2);
    },
    close: () => undefined,
  }),
});
const ask = (bus, byte, more) =>
  bus.request({
    frame: Uint8Array.of(byte),
    timeoutMs: 200,
    findReply: (bytes) => (bytes.includes(byte) ? { reply: byte, byteCount: 1 } : undefined),
    ...more,
  });

it('sends one request at a time, urgent ones first, and goes on after a timeout', async () => {
  const until = useFakeTime(jest);
  const heard = [];
  const bus = new Bus(simulatedLink(echoDevice(heard)));
  await bus.open();
  const replies = Promise.allSettled([ask(bus, 0), ask(bus, 2), ask(bus, 3, { isUrgent: true })]);
  expect(heard).toEqual([0]);
  expect(await until(replies)).toMatchObject([
    { reason: { code: 'REPLY_TIMEOUT' } },
    { value: 2 },
    { value: 3 },
  ]);
  expect(heard).toEqual([0, 3, 2]);
});

it.each([
  ['a quick link, urgent requests all go first', 0, [[1], [2], [3], [4]], [1, 2, 3, 4, 9]],
  ['a slow link, a reading gets a turn among them', 100, [[1], [2], [3], [4]], [1, 2, 9, 3, 4]],
  ["a slow link, it does not split one caller's run", 100, [[1, 2, 3, 4]], [1, 2, 3, 4, 9]],
])('on %s', async (_name, replyDelayMs, runs, expectedOrder) => {
  const until = useFakeTime(jest);
  const heard = [];
  const bus = new Bus(simulatedLink(echoDevice(heard)));
  await bus.open();
  const replyTimer = new ReplyTimer(25);
  replyTimer.noteReply(replyDelayMs);
  const callers = runs.map(async (run) => {
    for (const byte of run) await ask(bus, byte, { isUrgent: true });
  });
  await until(Promise.all([...callers, ask(bus, 9, { replyTimer })]));
  expect(heard).toEqual(expectedOrder);
});

it('sends no request that a late reply would fit, even one that is waiting already', async () => {
  const until = useFakeTime(jest);
  const heard = [];
  const bus = new Bus(simulatedLink(echoDevice(heard)));
  await bus.open();
  const ofKind = (deviceId, shape) => ({ replyKind: { deviceId, shape, lateMs: 300 } });
  const replies = Promise.allSettled([
    ask(bus, 0, ofKind(1, 'short')),
    ask(bus, 2, ofKind(1, 'short')),
    ask(bus, 3, ofKind(1, 'long')),
    ask(bus, 4, ofKind(2, 'short')),
  ]);
  expect(await until(replies)).toMatchObject([
    { reason: { code: 'REPLY_TIMEOUT' } },
    { reason: { code: 'REPLY_AMBIGUOUS' } },
    { value: 3 },
    { value: 4 },
  ]);
  await expect(ask(bus, 5, ofKind(1, 'short'))).rejects.toMatchObject({ code: 'REPLY_AMBIGUOUS' });
  await until(sleep(300));
  expect(await until(ask(bus, 6, ofKind(1, 'short')))).toBe(6);
  expect(heard).toEqual([0, 3, 4, 6]);
});

it('refuses the 257th waiting request', async () => {
  const bus = new Bus(simulatedLink(echoDevice()));
  await bus.open();
  const requests = Promise.allSettled(Array.from({ length: 258 }, () => ask(bus, 0)));
  await bus.close();
  expect((await requests).map(({ reason }) => reason.code).slice(-2)).toEqual([
    'LINK_DOWN',
    'BUS_OVERLOADED',
  ]);
});

async function untilAnswered(bus) {
  while ((await ask(bus, 7).catch(() => undefined)) === undefined) await sleep(20);
}

it('finds a TCP device that comes late, leaves and comes again', async () => {
  const tcpPort = await freePort();
  const bus = new Bus(linkTarget(`tcp://127.0.0.1:${tcpPort}`, {}));
  await expect(bus.open()).rejects.toMatchObject({ code: 'CONNECT_FAILED' });
  for (const reconnections of [1, 2]) {
    await expect(ask(bus, 1)).rejects.toMatchObject({ code: 'LINK_DOWN' });
    const served = await serveDevice(echoDevice(), { tcpPort });
    await untilAnswered(bus);
    expect(bus.counts.reconnections).toBe(reconnections);
    await served.close();
  }
  await bus.close();
});

it('replaces a socket that is open but dead', async () => {
  const sockets = new EventLog();
  const server = createServer((socket) => {
    if (sockets.events.length > 0) socket.pipe(socket);
    sockets.record(socket.on('error', () => undefined).resume());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const bus = new Bus(linkTarget(`tcp://127.0.0.1:${server.address().port}`, {}));
  await bus.open();
  await untilAnswered(bus);
  expect(sockets.events).toHaveLength(2);
  await bus.close();
  server.close();
});

it('resets a socket at once when a command goes unanswered, so that it cannot arrive late', async () => {
  const server = createServer((socket) => socket.on('error', () => undefined).resume());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const bus = new Bus(linkTarget(`tcp://127.0.0.1:${server.address().port}`, {}));
  await bus.open();
  await expect(ask(bus, 1, { isUrgent: true })).rejects.toMatchObject({ code: 'LINK_DOWN' });
  await bus.close();
  server.close();
});

it('explains a port that is missing or misspelt', async () => {
  const bus = new Bus(linkTarget(`${scratchFolder()}/absent`, { baudRate: 9600 }));
  await expect(bus.openOrClose()).rejects.toMatchObject({
    code: 'PORT_MISSING',
    message: expect.stringContaining('Serial ports present'),
  });
  for (const port of ['', 'tcp://127.0.0.1', 'udp://127.0.0.1:1'])
    expect(() => linkTarget(port, { simulate: jest.fn() })).toThrow(/tcp:\/\/host:port or sim/);
});

it('refuses the port sim for a device that has no simulator', () => {
  expect(() => linkTarget('sim', { baudRate: 9600 })).toThrow(
    expect.objectContaining({ code: 'PARAMETER_INVALID' }),
  );
});
