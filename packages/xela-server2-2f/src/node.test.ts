import { Runtime, timeToSeconds } from '@taxelkit/ros-runtime/internal';
import { DiagnosticArray } from '@taxelkit/standard-msgs';
import { EventLog, freePort, scratchFile, ScriptedServer, tuning } from '@taxelkit/testing';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { xela2fNode } from './index.js';

const frame = (message, module = {}) =>
  JSON.stringify({
    message,
    time: 12.5,
    1: { sensor: '2', model: 'USPA22', data: '1,2,3,4,5,6,7,8,9,A,B,C', ...module },
  });

let runtime;
let server;
afterEach(async () => {
  await runtime.stop();
  await server?.close();
  server = undefined;
});

async function start(parameters) {
  const [messages, health, log] = [new EventLog(), new EventLog(), new EventLog()];
  runtime = await Runtime.create({ backend: 'embedded', onLog: log.record });
  await runtime.add(xela2fNode, { ws_host: 'ws://127.0.0.1', ...parameters });
  const probe = runtime.createNode('probe');
  probe.subscribe(XTaxelSensorTArray, '/x_taxel_2f', messages.record);
  probe.subscribe(DiagnosticArray, '/diagnostics', ({ status: [{ values, ...status }] }) =>
    health.record({ ...status, ...Object.fromEntries(values.map(({ key, value }) => [key, value])) }),
  );
  await runtime.start();
  return { messages, health, log, ...tuning(probe, '/xela_server2_2f') };
}

async function stream(texts, parameters) {
  server = await ScriptedServer.start();
  const started = await start({ ws_port: server.port, ...parameters });
  const [socket] = await server.connections.take(1);
  texts.forEach((text) => socket.send(text));
  return started;
}

const counters = (messages) => messages.map(({ x_modules }) => x_modules[0].message);

it('publishes a 1.7 frame whole, with NaN for the temperatures that it lacks', async () => {
  const { messages } = await stream([frame(1, { calibrated: null }), frame(2, { temp: [0, 0, 0, 0] })], {
    header_frame_id: 'tool',
  });
  for (const message of await messages.take(2)) {
    expect(message).toMatchObject({ header: { frame_id: 'tool' }, md_frame_ids: ['USPA22'] });
    const [{ temps, ...module }] = message.x_modules;
    expect([...temps]).toEqual([NaN, NaN, NaN, NaN]);
    expect(module).toMatchObject({ time: 12.5, sensor_pos: 2, forces: [] });
    expect([module.frame_ids[3], module.taxels[3]]).toEqual([
      'x_taxel_02_uSPa22_04_joint',
      { x: 10, y: 11, z: 12 },
    ]);
  }
});

it("gives modules the stamp's time when asked", async () => {
  const { messages } = await stream([frame(1)], { use_ros_time_for_sensor_time: true });
  const [{ header, x_modules }] = await messages.take(1);
  expect(x_modules[0].time).toBe(timeToSeconds(header.stamp));
});

it.each([
  ['XR1922', 4, 'uSPa22_04'],
  ['XR1921', 2, 'uSPa21_02'],
  ['XR1911', 1, 'uSPa11_01'],
  ['uSPa61', 6, 'uSPa61_06'],
  ['uSCuAH', 30, 'uSCuAH_30'],
  ['uSCu ALHA', 30, 'uSCuAH_30'],
])('knows the model %s', async (model, taxelCount, lastName) => {
  const { messages, log } = await stream([frame(1, { model, integer: Array(3 * taxelCount).fill(9) })]);
  const [{ x_modules }] = await messages.take(1);
  expect(x_modules[0].taxels).toHaveLength(taxelCount);
  expect(x_modules[0].frame_ids.at(-1)).toBe(`x_taxel_02_${lastName}_joint`);
  expect(log.events.filter(({ level }) => level === 'warn')).toEqual([]);
});

it('publishes two modules with one sensor number, and counts a warning', async () => {
  const module = { sensor: '1', model: 'uSPa11', data: '1,2,3' };
  const texts = [1, 2, 3].map((message) => JSON.stringify({ message, 1: module, 2: module }));
  const { messages, health, log } = await stream(texts);
  expect(await health.find((status) => status.frames_published === '3')).toMatchObject({
    duplicate_sensor: '3',
  });
  expect(messages.events[0].x_modules).toHaveLength(2);
  expect(log.events.filter(({ text }) => text.includes('both sensor 1'))).toHaveLength(1);
});

it('loses nothing in a burst', async () => {
  const sent = [...Array(2000).keys()];
  const { messages } = await stream(sent.map((message) => frame(message)));
  expect(counters(await messages.take(2000))).toEqual(sent);
});

it('counts gaps and drops by reason, each frame once', async () => {
  const texts = [
    frame(1),
    frame(1),
    '{',
    frame(3),
    frame(7),
    frame(8, { data: '10000' }),
    frame(9, { model: 'new' }),
  ];
  const { health } = await stream([...texts, frame(12), frame(1)]);
  expect(await health.find((status) => status.frames_published === '6')).toMatchObject({
    level: 1,
    gaps: '2',
    frames_lost: '5',
    frames_dropped: '3',
    dropped_invalid_json: '1',
    dropped_out_of_range: '1',
    dropped_no_usable_module: '1',
    unknown_model: '1',
    frame_rate_hz: expect.not.stringMatching(/^0\.0$/),
  });
});

it('reports an error while no server answers', async () => {
  const { health } = await start({ ws_port: await freePort() });
  expect(await health.find(({ message }) => message.includes('refused'))).toMatchObject({
    level: 2,
    frame_rate_hz: '0.0',
  });
});

describe('playback', () => {
  const capture = () => ({
    input_json_path: scratchFile('a.jsonl', `${frame(1)}\n{"message"\n${frame(3)}`),
    playback_interval_ms: 1,
  });

  it('publishes each frame once without the loop', async () => {
    const { messages, health } = await start({ ...capture(), playback_loop: false });
    await health.find(({ state }) => state === 'finished');
    expect(counters(messages.events)).toEqual([1, 3]);
  });

  it('loops by default', async () => {
    const { messages } = await start(capture());
    expect(counters(await messages.take(5))).toEqual([1, 3, 1, 3, 1]);
  });

  it('takes a new interval while it plays', async () => {
    const { messages, set } = await start({ ...capture(), playback_interval_ms: 3_600_000 });
    expect(await set('playback_interval_ms', 1)).toBe('');
    expect(counters(await messages.take(4))).toEqual([1, 3, 1, 3]);
  });

  it('refuses a new interval for a live stream', async () => {
    const { set } = await stream([]);
    expect(await set('playback_interval_ms', 1)).toMatch(/no capture is playing/);
  });

  const roundedLog = () => scratchFile('rounded.csv', 'Time,1X,1Y,1Z\n7,1,1,1\n7,2,2,2\n8,3,3,3\n');

  it('fails on rounded times before it publishes anything', async () => {
    const { messages } = await start({ input_json_path: roundedLog(), playback_interval_ms: 1 });
    await expect(runtime.finished).rejects.toThrow(/rounded\.csv:3: different readings share the time 7/);
    expect(messages.events).toEqual([]);
  });

  it('plays rounded times when it replaces them', async () => {
    const { messages } = await start({
      input_json_path: roundedLog(),
      playback_interval_ms: 1,
      use_ros_time_for_sensor_time: true,
    });
    expect(counters(await messages.take(3))).toEqual([1, 2, 3]);
  });

  it('fails on a file without frames', async () => {
    await start({ input_json_path: scratchFile('empty.json', 'nothing') });
    await expect(runtime.finished).rejects.toMatchObject({ code: 'CAPTURE_INVALID' });
  });
});
