import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Runtime } from '@taxelkit/ros-runtime';
import { EventLog, samplePath, samplesFolder, scratchFolder, tuning } from '@taxelkit/testing';
import { WebSocket } from 'ws';
import { simXelaNode } from './index.js';
import { loadReference } from './reference.js';
import { DEFAULT_REF_DIR } from './reference.js';

const LOOPBACK = { bind_host: '127.0.0.1', bind_port: 0 };
const runtimes = [];
afterEach(() => Promise.all(runtimes.splice(0).map((runtime) => runtime.stop())));

async function open(rosArguments = []) {
  runtimes.push(await Runtime.create({ backend: 'embedded', rosArguments, onLog: () => undefined }));
  return runtimes.at(-1);
}

async function connect(port) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  const texts = new EventLog();
  socket.on('message', (data, isBinary) => texts.record(isBinary ? 'binary' : data.toString()));
  await once(socket, 'open');
  return { socket, texts };
}

it.each([
  ['uSPr2F', 'uSPa46'],
  ['uSPrHE35.json', 'uSPa35'],
  ['XR1911', 'uSPa11'],
  ['XR1921', 'uSPa21'],
  ['XR1922', 'uSPa22'],
  ['uspa61', 'uSPa61'],
  ['uSCu ALHA', 'uSCuAH'],
  ['usrp_dsf', 'uSPrDS'],
  ['uspr-dsf', 'uSPrDS'],
  ['XR23AHLCPP_left', 'XR23AHLCPP'],
  ['xr23ahrcpp_RIGHT.json', 'XR23AHRCPP'],
  ['USPA44', 'uSPa44'],
])('finds a synthetic frame for %s', async (name, file) => {
  const { path, json } = await loadReference(name);
  expect([basename(path), JSON.parse(json).version]).toEqual([`${file}.json`, '1.8.0-synthetic']);
});

it("prefers the user's file of that very name, and lists what there is", async () => {
  const frame = readFileSync(join(DEFAULT_REF_DIR, 'uSPa46.json'));
  const folder = scratchFolder({ 'uSPa46.json': frame, 'uSPr2F.json': frame });
  expect(basename((await loadReference('uSPr2F', folder)).path)).toBe('uSPr2F.json');
  await expect(loadReference('uSPa47', folder)).rejects.toThrow(/has: uSPa46, uSPr2F\. Did you mean uSPa46/);
});

it.each([
  ['press_test', 2, 'uSPa21'],
  ['press_test', 368, 'XR23AHLCPP'],
  ['XR23AHRCPP_right', 368, 'XR23AHRCPP'],
  ['XR1944', 16, 'uSPa44'],
  ['my_pad', 3, 'my_pad'],
])('sends %s.csv with %d taxels as a %s, whatever its times', async (name, taxelCount, model) => {
  const names = Array.from(
    { length: 3 * taxelCount },
    (_, at) => `${Math.floor(at / 3) + 1}${'XYZ'[at % 3]}`,
  );
  const rows = [5, 5, 5, 6].map((time, index) => [time, ...names.map(() => index)]);
  const folder = scratchFolder({ [`${name}.csv`]: `${[['Time', ...names], ...rows].join('\n')}\n` });
  const { json } = await loadReference(name, folder);
  expect(JSON.parse(json)[1]).toMatchObject({ model, taxels: taxelCount });
});

it("makes strict JSON of a reference with Python's NaN", async () => {
  const frame = '{"message":1,"1":{"sensor":1,"model":"uSPa11","data":"1,2,3","temp":[NaN]}}';
  const { json } = await loadReference('pad', scratchFolder({ 'pad.json': frame }));
  expect(JSON.parse(json)[1].temp).toEqual([null]);
});

describe('presets', () => {
  const effective = async (...rosArguments) =>
    (await open(rosArguments)).add(
      { ...simXelaNode, setup: (_node, parameters) => parameters },
      { model_name: 'uSPa35' },
    );

  it.each([
    ['slow', { publish_period_ms: 300, sine_freq_hz: 0.03, random_zero_prob: 0.6 }],
    ['fast', { publish_period_ms: 100, sine_freq_hz: 0.1, random_zero_prob: 0.2 }],
    ['H', { publish_period_ms: 200, z_bias_power: 3, integer_z_range: 2000, calib_z_range: 3 }],
    ['m', { z_bias_power: 2 }],
    ['L', { z_bias_power: 1.2 }],
    ['custom', { z_bias_power: 1, integer_z_range: 10085 }],
  ])('applies %s', async (preset, expected) => {
    expect(await effective('-p', `preset:=${preset}`)).toMatchObject(expected);
  });

  it('leaves alone what the user set, even to its default', async () => {
    expect(await effective('-p', 'preset:=H', '-p', 'z_bias_power:=1')).toMatchObject({
      z_bias_power: 1,
      calib_z_range: 3,
    });
  });

  it("lets the user's normal preset win in contact mode, and keeps the rest of that mode", async () => {
    const contact = ['-p', 'variation_mode:=contact'];
    const own = ['-p', 'replayer_presets.normal.publish_period_ms:=50'];
    expect(await effective(...contact)).toMatchObject({ publish_period_ms: 10, warmup_sec: 0 });
    expect(await effective(...contact, ...own)).toMatchObject({ publish_period_ms: 50, warmup_sec: 0 });
  });

  it("prefers the user's preset in any letter case, and refuses to choose between two", async () => {
    const period = (name) => ['-p', `replayer_presets.${name}.publish_period_ms:=50`];
    expect(await effective(...period('Normal'))).toMatchObject({ publish_period_ms: 50 });
    await expect(effective(...period('Normal'), ...period('NORMAL'))).rejects.toThrow(/Normal or NORMAL/);
  });

  it('takes more from a parameter file, and refuses an unknown one', async () => {
    const file = ['--params-file', join(DEFAULT_REF_DIR, '../config/replayer_presets.yaml')];
    expect(await effective(...file, '-p', 'preset:=realtime')).toMatchObject({ publish_period_ms: 10 });
    await expect(effective(...file, '-p', 'preset:=quick')).rejects.toThrow(/one of slow, .*, realtime/);
  });

  (samplesFolder ? it : it.skip)("reads the original's preset file", async () => {
    const file = samplePath('xela/config/replayer_presets.yaml');
    const { replayer_presets } = await effective('--params-file', file);
    for (const [name, values] of Object.entries(replayer_presets)) {
      expect(await effective('-p', `preset:=${name}`)).toMatchObject(values);
    }
    expect(Object.keys(replayer_presets)).toHaveLength(6);
  });
});

it('takes a new period while it streams', async () => {
  const runtime = await open();
  const { port } = await runtime.add(simXelaNode, {
    ...LOOPBACK,
    model_name: 'uSPa35',
    publish_period_ms: 3_600_000,
  });
  const { set } = tuning(runtime.createNode('user'), '/sim_xela_server');
  const { texts } = await connect(port);
  await runtime.start();
  expect(await set('publish_period_ms', 2)).toBe('');
  expect(await texts.take(5)).toHaveLength(5);
});

it('sends the reference unchanged to every client, and goes on when one leaves', async () => {
  const runtime = await open();
  const { port } = await runtime.add(simXelaNode, {
    ...LOOPBACK,
    model_name: 'uSPa35',
    publish_period_ms: 2,
    warmup_sec: 1e6,
  });
  const [first, second] = [await connect(port), await connect(port)];
  await runtime.start();
  const reference = readFileSync(join(DEFAULT_REF_DIR, 'uSPa35.json'), 'utf8').trim();
  expect([await first.texts.take(1), await second.texts.take(1)]).toEqual([[reference], [reference]]);
  first.socket.terminate();
  expect((await second.texts.take(second.texts.events.length + 20)).at(-1)).toBe(reference);
});

it('skips frames for a client that stops reading, and for nobody else', async () => {
  const runtime = await open();
  const { port } = await runtime.add(simXelaNode, {
    ...LOOPBACK,
    model_name: 'XR23AHLCPP',
    publish_period_ms: 1,
    warmup_sec: 0,
  });
  const health = new EventLog();
  runtime
    .createNode('probe')
    .subscribe(runtime.publishedTopics().get('/diagnostics'), '/diagnostics', health.record);
  const [stalled, reading] = [await connect(port), await connect(port)];
  stalled.socket.pause();
  await runtime.start();
  await health.find(({ status }) =>
    status[0].values.some(({ key, value }) => key.startsWith('skipped') && value > 0),
  );
  const counters = reading.texts.events.map((text) => Number(/\d+/.exec(text)));
  expect(counters).toEqual(counters.map((_, index) => index + 2));
  expect(counters.length).toBeGreaterThan(50);
  stalled.socket.terminate();
});

it('says what to do about a busy port', async () => {
  const { port } = await (await open()).add(simXelaNode, { ...LOOPBACK, model_name: 'uSPa35' });
  await expect(
    (await open()).add(simXelaNode, { ...LOOPBACK, bind_port: port, model_name: 'uSPa35' }),
  ).rejects.toThrow(/another program has that port.*bind_port/);
});

it('serves 256 clients, and refuses the next', async () => {
  const { port } = await (await open()).add(simXelaNode, { ...LOOPBACK, model_name: 'uSPa35' });
  for (let count = 0; count < 256; count++) await connect(port);
  await expect(connect(port)).rejects.toThrow();
});
