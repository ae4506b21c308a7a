import { Runtime } from '@taxelkit/ros-runtime';
import { DiagnosticArray } from '@taxelkit/standard-msgs';
import { EventLog, freePort, ScriptedServer } from '@taxelkit/testing';
import { SensStream, XelaSensorStream } from '@taxelkit/xela-taxel-msgs';
import { fallbackUrls } from './fallback-urls.js';
import { defineXelaService } from './node.js';

const NOT_AVAILABLE = { message: 0, time: 0, model: 'not_available', sensor_pos: 0, taxels: [], forces: [] };

const pad = (sensor, more = {}) => ({
  time: 2.5,
  sensor,
  model: 'any',
  taxels: 1,
  data: '1,a,FFFF',
  ...more,
});

/** Written by hand, because an object would sort the modules. */
function frame(message, ...keyedModules) {
  const modules = keyedModules.map(([key, module]) => `, "${key}": ${JSON.stringify(module)}`);
  return `{"message": ${message}, "time": 99${modules.join('')}}`;
}

const servers = [];
let runtime;
afterEach(async () => {
  await runtime?.stop();
  for (const server of servers.splice(0)) await server.close();
});

async function serve(port, host) {
  const server = await ScriptedServer.start(port, host);
  servers.push(server);
  return server;
}

/** The machine's "LAN addresses" are given here, so that nothing but loopback is ever tried. */
async function start(port, lanAddresses = [], rosArguments = []) {
  const interfaces = { eth0: lanAddresses.map((address) => ({ address, family: 'IPv4', internal: false })) };
  const messages = new EventLog();
  const log = new EventLog();
  runtime = await Runtime.create({ backend: 'embedded', onLog: log.record, rosArguments });
  await runtime.add(
    defineXelaService(() => interfaces),
    { port },
  );
  const probe = runtime.createNode('probe');
  probe.subscribe(SensStream, '/xServTopic', ({ sensors }) => messages.record(sensors));
  await runtime.start();
  const ask = async (sensor) => (await probe.callService(XelaSensorStream, '/xServStream', { sensor })).data;
  return { messages, log, ask, probe };
}

async function stream(...texts) {
  const server = await serve();
  const started = await start(server.port);
  const [socket] = await server.connections.take(1);
  for (const text of texts) socket.send(text);
  return { ...started, socket };
}

it('publishes the hex counts and the forces of any model, and ignores the greeting', async () => {
  const calibrated = pad('3', { integer: [7, 8, 9], calibrated: [0.5, 0, -2], temp: 'hot' });
  const { messages, log } = await stream(
    '{"message": "Welcome"}',
    frame(5, [1, calibrated], [2, pad(4, { calibrated: null })]),
  );
  const common = { message: 5, time: 2.5, model: 'any', taxels: [{ x: 1, y: 10, z: 65535 }] };
  expect(await messages.take(1)).toEqual([
    [
      { ...common, sensor_pos: 3, forces: [{ x: 0.5, y: 0, z: -2 }] },
      { ...common, sensor_pos: 4, forces: [] },
    ],
  ]);
  expect(log.events.filter(({ level }) => level !== 'info')).toEqual([]);
});

it("fills in what a module lacks, with the time of arrival and never the frame's", async () => {
  const { messages } = await stream(frame(1, [1, { taxels: 1, data: '1,2,3' }]));
  const [[sensor]] = await messages.take(1);
  expect(sensor).toMatchObject({ model: 'unknown', sensor_pos: 0, forces: [] });
  expect(sensor.time).toBeGreaterThan(1e9);
});

it('keeps the order of the text, and the later of two modules with one number', async () => {
  const { messages, log } = await stream(
    frame(1, [10, pad(10)], [2, pad(2)], [1, pad(10, { model: 'later' })]),
  );
  expect(await messages.take(1)).toMatchObject([[{ sensor_pos: 10, model: 'later' }, { sensor_pos: 2 }]]);
  await log.find(({ text }) => text.includes('both sensor 10'));
});

it.each([
  { taxels: 2 },
  { taxels: undefined },
  { data: '1,2,3,4' },
  { data: undefined, integer: [1, 2, 3] },
  { data: '1,2,x' },
  { data: '1,2,10000' },
  { sensor: 256 },
])('leaves out a module with %j, and still publishes the frame', async (fault) => {
  const bad = [1, pad(1, fault)];
  const { messages, log, ask } = await stream(frame(1, bad, [2, pad(2)]), frame(2, bad), frame(3));
  expect(await messages.take(3)).toMatchObject([[{ sensor_pos: 2 }], [], []]);
  expect(await ask(0)).toEqual([NOT_AVAILABLE]);
  await log.find(({ text }) => text.includes('Module 1 is left out'));
});

it('counts text that is no frame, and goes on', async () => {
  const { messages, probe } = await stream('{', '[]', '{"message": -1}', frame(1, [1, pad(1)]));
  await messages.take(1);
  const health = new EventLog();
  probe.subscribe(DiagnosticArray, '/diagnostics', ({ status }) => health.record(status[0].values));
  const values = await health.find((pairs) =>
    pairs.some(({ key, value }) => key === 'frames_published' && value === '1'),
  );
  expect(values).toContainEqual({ key: 'frames_dropped', value: '3' });
});

it('answers from the last frame, and with not_available before it and after the connection closes', async () => {
  const { messages, log, ask, socket } = await stream();
  expect(await ask(0)).toEqual([NOT_AVAILABLE]);

  socket.send(frame(1, [1, pad(1)]));
  socket.send(frame(2, [1, pad(5)], [2, pad(6)]));
  const [, last] = await messages.take(2);
  expect(await ask(0)).toEqual(last);
  expect(await ask(6)).toEqual([last[1]]);
  expect(await ask(1)).toEqual([NOT_AVAILABLE]);

  socket.close();
  await log.find(({ text }) => text.includes('closed the connection'));
  expect(await ask(0)).toEqual([NOT_AVAILABLE]);
  expect(await ask(6)).toEqual([NOT_AVAILABLE]);
});

it('puts its topic and service into its namespace', async () => {
  const { probe } = await start(await freePort(), [], ['-r', '__ns:=/left']);
  expect(probe.graph.nodeDetails('/left/xSensorService_node')).toMatchObject({
    publishing: expect.arrayContaining(['/left/xServTopic']),
    services: expect.arrayContaining(['/left/xServStream']),
  });
});

describe("the machine's LAN addresses", () => {
  it('are tried in turn until a server starts on one', async () => {
    const port = await freePort();
    const { messages, log } = await start(port, ['127.0.0.2', '127.0.0.3']);
    await log.find(({ text }) => text.includes('refused'));
    const server = await serve(port, '127.0.0.3');
    const [socket] = await server.connections.take(1);
    socket.send(frame(1, [1, pad(1)]));
    await messages.take(1);
    await log.find(({ text }) => text === `Connected to ws://127.0.0.3:${port}`);
  });

  it('are not tried while 127.0.0.1 answers, not even after it hangs up', async () => {
    const onLoopback = await serve();
    const onLan = await serve(onLoopback.port, '127.0.0.2');
    await start(onLoopback.port, ['127.0.0.2']);
    const [socket] = await onLoopback.connections.take(1);
    socket.close();
    await onLoopback.connections.take(2);
    expect(onLan.connections.events).toEqual([]);
  });

  it('are those with IPv4, and stand in for no other address', () => {
    const interfaces = {
      lo: [{ address: '127.0.0.1', family: 'IPv4', internal: true }],
      eth0: [
        { address: '::1', family: 'IPv6', internal: false },
        { address: '127.0.0.2', family: 'IPv4', internal: false },
      ],
    };
    expect(fallbackUrls('127.0.0.1', 5001, interfaces)).toEqual(['ws://127.0.0.2:5001']);
    expect(fallbackUrls('localhost', 5001, interfaces)).toEqual([]);
    expect(fallbackUrls('127.0.0.9', 5001, interfaces)).toEqual([]);
  });
});
