import { Runtime } from '@taxelkit/ros-runtime';
import { Touch } from '@taxelkit/taxelkit-msgs';
import { startNodes, tuning } from '@taxelkit/testing';
import { SensStream, XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { touchProcessorNode } from '../index.js';

/** Seeded, and even from -1.7 to 1.7, so that its standard deviation is 1. */
function noiseSource() {
  let state = 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return 3.46 * (state / 2_147_483_647 - 0.5);
  };
}

/** A 4 × 4 pad at 100 Hz with real skin's noise. `loadOf` gives a taxel's z in a frame. */
function skin(unit, frameCount, loadOf) {
  const noise = noiseSource();
  const reading = (frame, taxel) => {
    const z = loadOf(frame, taxel);
    if (unit === 'N') return { x: 0.005 * noise(), y: 0.005 * noise(), z: z + 0.005 * noise() };
    const count = (load) => Math.round(33_000 + load + 2 * noise());
    return { x: count(0), y: count(0), z: count(z) };
  };
  return Array.from({ length: frameCount }, (_, frame) => ({
    model: 'uSPa44',
    sensor_pos: 1,
    time: 100 + frame / 100,
    [unit === 'N' ? 'forces' : 'taxels']: Array.from({ length: 16 }, (_, taxel) => reading(frame, taxel)),
  }));
}

async function judge(modules, parameters = {}, stampOf = () => 1, changesByFrame = {}) {
  const { listen, user } = await startNodes(Runtime, [touchProcessorNode, parameters]);
  const touches = listen(Touch, '/touch', ({ pads }) => pads[0]);
  const { publish } = user.createPublisher(XTaxelSensorTArray, '/x_taxel_2f');
  for (const [frame, module] of modules.entries()) {
    const change = changesByFrame[frame];
    if (change) expect(await tuning(user, '/touch_processor').set(...change)).toBe('');
    const stampMs = Math.round(1000 * stampOf(frame));
    const stamp = { sec: Math.floor(stampMs / 1000), nanosec: 1e6 * (stampMs % 1000) };
    publish({ header: { stamp }, x_modules: [module] });
    await touches.take(frame + 1);
  }
  return touches.events;
}

const framesWith = (flag, pads) => pads.flatMap((pad, frame) => (pad[flag] ? [frame] : []));
const pressOf = (load) => (frame, taxel) => (frame >= 100 && frame < 200 && taxel < 4 ? load : 0);

/** A press that moves from the first row of taxels to the second, from frame 300. */
function slide(frame, taxel) {
  if (frame < 250) return 0;
  const share = Math.min(1, Math.max(0, (frame - 300) / 30));
  return [3 * (1 - share), 3 * share, 0, 0][Math.floor(taxel / 4)];
}

it.each([
  ['N', 0.06, {}, false],
  ['N', 0.06, { xela_floor_newtons: 0.02 }, true],
  ['N', 0.06, { xela_floor_counts: 20 }, false],
  ['N', 0.15, {}, true],
  ['N', 0.15, { xela_floor_newtons: 0.3 }, false],
  ['counts', 40, {}, false],
  ['counts', 40, { xela_floor_counts: 15 }, true],
  ['counts', 150, { xela_floor_counts: 300 }, false],
])('in %s, a press of %d with %j is felt: %s', async (unit, load, parameters, isFelt) => {
  const pads = await judge(skin(unit, 240, pressOf(load)), parameters);
  const pressAndRelease = Array.from({ length: 104 }, (_, index) => 100 + index);
  expect(framesWith('in_contact', pads)).toEqual(isFelt ? pressAndRelease : []);
  expect(framesWith('slipping', pads)).toEqual([]);
});

it.each([
  ['N', 'xela_floor_newtons', 0.5, 0.1],
  ['counts', 'xela_floor_counts', 500, 100],
])(
  'in %s, keeps its zero while %s is raised above a press and lowered again',
  async (unit, name, load, floor) => {
    const loadOf = (frame, taxel) => (frame >= 100 && frame < 800 && taxel < 4 ? load : 0);
    const changes = { 150: [name, 4 * load], 700: [name, floor] };
    const pads = await judge(skin(unit, 850, loadOf), {}, undefined, changes);
    const contacts = [149, 160, 699, 700, 799, 810].map((frame) => pads[frame].in_contact);
    expect(contacts).toEqual([true, false, false, true, true, false]);
    expect(pads[700].normal_load / pads[149].normal_load).toBeCloseTo(1, 1);
    expect(framesWith('is_zeroing', pads).at(-1)).toBeLessThan(30);
  },
);

it('gives a floor that was set while running to a pad that comes later', async () => {
  const pads = await judge(skin('N', 150, pressOf(0.06)), {}, undefined, { 0: ['xela_floor_newtons', 0.02] });
  expect(pads.at(-1).in_contact).toBe(true);
});

it('ends a contact under a low floor, although the skin creeps after a hard press', async () => {
  const loadOf = (frame, taxel) => pressOf(5)(frame, taxel) || (frame >= 200 && taxel < 4 ? 0.2 : 0);
  const pads = await judge(skin('N', 240, loadOf), { xela_floor_newtons: 0.02 });
  expect(framesWith('in_contact', pads).at(-1)).toBe(203);
});

it('keeps its zero under a low floor, although the skin sinks a little around a press', async () => {
  const loadOf = (frame, taxel) => pressOf(60)(frame, taxel) || (frame >= 80 ? -12 : 0);
  const pads = await judge(skin('counts', 240, loadOf), { xela_floor_counts: 15 });
  expect(framesWith('is_zeroing', pads).at(-1)).toBeLessThan(30);
  expect(framesWith('in_contact', pads)).toHaveLength(104);
});

it('stays above the noise under a low floor when a fast server renews the taxels in turn', async () => {
  const readings = skin('N', 101, () => 0);
  const modules = Array.from({ length: 600 }, (_, frame) => ({
    ...readings[0],
    time: 100 + frame / 500,
    forces: readings[0].forces.map(
      (_, taxel) => readings[Math.floor((frame + (taxel % 6)) / 6)].forces[taxel],
    ),
  }));
  // This noise is even, so a bump of four deviations stands for the tail of real noise.
  for (const { forces } of modules.slice(400, 406)) forces[0] = { x: 0, y: 0, z: 0.02 };
  expect(framesWith('in_contact', await judge(modules, { xela_floor_newtons: 0.001 }))).toEqual([]);
});

it('finds the same slip under a high floor', async () => {
  const usual = framesWith('slipping', await judge(skin('N', 400, slide)));
  expect(usual).not.toEqual([]);
  expect(framesWith('slipping', await judge(skin('N', 400, slide), { xela_floor_newtons: 1.4 }))).toEqual(
    usual,
  );
});

it.each([0, -1])('refuses a floor of %d', async (floor) => {
  await expect(judge([], { xela_floor_newtons: floor })).rejects.toThrow(/xela_floor_newtons/);
});

it.each([
  ['are rounded to seconds', (time) => Math.floor(time)],
  ['are set back', (time) => (time > 103.1 ? time - 60 : time)],
])('finds the same slip in a fast playback whose times %s', async (_, spoil) => {
  const modules = skin('N', 400, slide);
  const spoilt = modules.map((module) => ({ ...module, time: spoil(module.time) }));
  const expected = framesWith('slipping', await judge(modules));
  expect(expected).not.toEqual([]);
  expect(framesWith('slipping', await judge(spoilt, {}, (frame) => 1 + 0.002 * frame))).toEqual(expected);
});

it("gives the same from the vendor's topic as from the bridge's", async () => {
  const modules = skin('N', 400, slide);
  const { listen, user } = await startNodes(Runtime, [
    touchProcessorNode,
    { xela_stream_topics: ['xServTopic'] },
  ]);
  const touches = listen(Touch, '/touch', ({ pads }) => pads[0]);
  const { publish } = user.createPublisher(SensStream, '/xServTopic');
  for (const [frame, module] of modules.entries()) {
    publish({ sensors: [module] });
    await touches.take(frame + 1);
  }
  const expected = (await judge(modules)).map((pad) => ({ ...pad, name: 'xServTopic/sensor_1' }));
  expect(touches.events).toEqual(expected);
});

it('gives two modules with one number a zero each', async () => {
  const { listen, user, logs } = await startNodes(Runtime, [touchProcessorNode, {}]);
  const touches = listen(Touch, '/touch');
  const { publish } = user.createPublisher(XTaxelSensorTArray, '/x_taxel_2f');
  for (let frame = 0; frame < 40; frame++)
    publish({
      x_modules: [30_000, 37_000].map((z) => ({ sensor_pos: 1, time: frame / 50, taxels: [{ z }] })),
    });
  expect((await touches.take(40))[39].pads).toMatchObject([
    { name: 'x_taxel_2f/sensor_1', in_contact: false, is_zeroing: false },
    { name: 'x_taxel_2f/sensor_1_2', in_contact: false, is_zeroing: false },
  ]);
  expect(logs.events[0]).toMatch(/sensor_1 more than once/);
});
