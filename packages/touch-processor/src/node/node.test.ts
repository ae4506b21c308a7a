import { HandTouch } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { loadScenario, simXelaNode } from '@taxelkit/sim-xela-server/internal';
import { DiagnosticArray, MarkerArray, Trigger, WrenchStamped } from '@taxelkit/standard-msgs';
import { Touch } from '@taxelkit/taxelkit-msgs';
import { freePort, scratchFile, startNodes } from '@taxelkit/testing';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { touchProcessorNode } from '../index.js';

async function touchSkin(scenario) {
  const port = await freePort();
  const simulator = {
    model_name: 'uSPa46',
    bind_host: '127.0.0.1',
    bind_port: port,
    variation_mode: 'contact',
    random_seed: 3,
    contact_scenario: scratchFile('scenario.yaml', scenario),
  };
  return startNodes(
    Runtime,
    [simXelaNode, simulator],
    [xela2fNode, { ws_host: '127.0.0.1', ws_port: port }],
    [touchProcessorNode, {}],
  );
}

it('agrees with the simulator on a press, in newtons, and tares', async () => {
  const { listen, user } = await touchSkin(
    'loop: false\nsteps:\n- {action: rest, seconds: 0.6}\n- {action: press, seconds: 0.01, at: [1, 0], load: 0.5}',
  );
  const touches = listen(Touch, '/touch', ({ pads }) => pads[0]);
  const felt = await touches
    .find(({ in_contact }) => in_contact)
    .then(() => touches.take(touches.events.length + 5))
    .then((pads) => pads.at(-1));
  const [truth] = (await listen(Touch, '/touch_truth').next()).pads;
  expect(felt).toMatchObject({
    name: 'x_taxel_2f/sensor_1',
    unit: 'N',
    active_taxels: truth.active_taxels,
    normal_load: expect.closeTo(truth.normal_load, 0),
    center_column: expect.closeTo(truth.center_column, 1),
    center_x: expect.closeTo(0.015, 2),
    center_y: expect.closeTo(0.008, 2),
  });
  const { wrench } = await listen(WrenchStamped, '/touch/x_taxel_2f/sensor_1/wrench').next();
  expect([wrench.force.z, wrench.torque.y]).toEqual([
    expect.closeTo(truth.normal_load, 0),
    expect.closeTo(-0.015 * truth.normal_load, 1),
  ]);
  expect(
    (await listen(MarkerArray, '/touch/markers').next()).markers.map(({ points }) => points.length),
  ).toEqual([24, 2, 24, 2]);
  expect(await user.callService(Trigger, '/tare', {})).toMatchObject({ success: true });
  await touches.next(({ in_contact, is_zeroing }) => !in_contact && !is_zeroing);
});

it('tracks 256 pads, and leaves out the next with a warning', async () => {
  const { listen, user, logs } = await startNodes(Runtime, [touchProcessorNode, {}]);
  const counts = listen(Touch, '/touch', ({ pads }) => pads.length);
  const x_modules = Array.from({ length: 256 }, (_, sensor_pos) => ({
    sensor_pos,
    taxels: [{ x: 1, y: 1, z: 1 }],
  }));
  for (const topic of ['/x_taxel_2f', '/x_taxel_ah'])
    user.createPublisher(XTaxelSensorTArray, topic).publish({ x_modules });
  expect([await counts.take(2), logs.events[0]]).toEqual([
    [256, 0],
    expect.stringMatching(/may be 256 pads/),
  ]);
});

it('takes a scenario of 10,000 steps, and not one more', async () => {
  const load = (count) =>
    loadScenario(scratchFile('long.yaml', `steps:\n${'- {action: rest, seconds: 1}\n'.repeat(count)}`));
  expect((await load(10_000)).steps).toHaveLength(10_000);
  await expect(load(10_001)).rejects.toThrow(/at most 10000 steps/);
});

it('names the line of a mistake in a scenario', async () => {
  await expect(
    touchSkin('steps:\n- {action: rest, seconds: 1}\n- {action: slide, seconds: 1}'),
  ).rejects.toThrow(/:3: steps.1: it needs "at:"/);
});

it('gives one output for each FTP frame, without the regions that were not read', async () => {
  const { listen, user } = await startNodes(Runtime, [touchProcessorNode, {}]);
  const touches = listen(Touch, '/touch');
  const { publish } = user.createPublisher(HandTouch, '/inspire_hand/l/touch');
  for (let frame = 0; frame < 50; frame++)
    publish({
      header: { stamp: { sec: 1, nanosec: frame * 2e7 } },
      palm_touch: Array.from({ length: 112 }, (_, index) => (frame > 40 && index === 8 ? 900 : 0)),
    });
  const { header, source, pads } = (await touches.take(50))[49];
  expect([header.stamp.nanosec, source]).toEqual([98e7, '/inspire_hand/l/touch']);
  expect(pads).toMatchObject([
    {
      name: 'inspire_hand/l/touch/palm',
      in_contact: true,
      unit: 'counts',
      normal_load: 900,
      center_row: 7,
      center_column: 1,
    },
  ]);
});

it('reports no release for a pad that drops out during a grasp, and no wrench while it zeroes', async () => {
  const { listen, user } = await startNodes(Runtime, [touchProcessorNode, {}]);
  const touches = listen(Touch, '/touch', ({ pads }) => pads[0]);
  const wrenches = listen(WrenchStamped, '/touch/x_taxel_2f/sensor_0/wrench');
  const { publish } = user.createPublisher(XTaxelSensorTArray, '/x_taxel_2f');
  let frame = 0;
  const feed = (count, z) => {
    for (let left = count; left > 0; left--)
      publish({
        x_modules: [
          { model: 'uSPa44', time: ++frame / 50, forces: Array(16).fill({ x: 0 * z, y: 0 * z, z }) },
        ],
      });
    return touches.take(frame).then((pads) => pads.slice(-count));
  };
  const zeroed = (await feed(30, 0)).filter(({ is_zeroing }) => !is_zeroing);
  expect(await wrenches.take(zeroed.length)).toHaveLength(wrenches.events.length);
  await feed(10, 1);
  expect(await feed(20, NaN)).toEqual(Array(20).fill(undefined));
  await listen(DiagnosticArray, '/diagnostics').find(({ status }) =>
    /No taxel.*sensor_0/.test(status[0].message),
  );
  expect(await feed(1, 1)).toMatchObject([{ in_contact: true, normal_load: 16 }]);
});

it.each([
  [4096, 1],
  [4097, 0],
])('of a pad with %d taxels, tracks %d', async (taxelCount, padCount) => {
  const { listen, user } = await startNodes(Runtime, [touchProcessorNode, {}]);
  const touches = listen(Touch, '/touch');
  user
    .createPublisher(XTaxelSensorTArray, '/x_taxel_2f')
    .publish({ x_modules: [{ taxels: Array(taxelCount).fill({ z: 1 }) }] });
  expect((await touches.take(1))[0].pads).toHaveLength(padCount);
});

it('keeps its zero through frames that are cut short during a grasp', async () => {
  const { listen, user } = await startNodes(Runtime, [touchProcessorNode, {}]);
  const touches = listen(Touch, '/touch');
  const { publish } = user.createPublisher(XTaxelSensorTArray, '/x_taxel_2f');
  for (let frame = 0; frame < 50; frame++) {
    const taxels = Array({ 40: 8, 41: 4 }[frame] ?? 16).fill({ z: frame < 30 ? 33_000 : 34_000 });
    publish({ x_modules: [{ model: 'uSPa44', time: frame / 50, taxels }] });
  }
  expect((await touches.take(50))[42].pads).toMatchObject([{ in_contact: true, normal_load: 16_000 }]);
});
