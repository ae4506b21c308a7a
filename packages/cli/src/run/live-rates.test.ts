// Each rate that can be set while running, counted on simulated time.
import { offerInProcess } from '@taxelkit/device-link';
import { SimulatedFtpBus } from '@taxelkit/inspire-ftp-hand';
import { HandState, HandTouch, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { SimulatedRh56Bus } from '@taxelkit/rh56-controller';
import { Runtime } from '@taxelkit/ros-runtime';
import { JointState } from '@taxelkit/standard-msgs';
import { afterTest, startNodes, tuning, useFakeTime } from '@taxelkit/testing';
import { findExecutable } from './executables.js';

const ARM = { robot_model: 'px100', port: 'sim' };
const FTP = { ip: 'sim', unitree_dds: false };

let run;
beforeEach(() => {
  run = useFakeTime(jest);
});
afterEach(() => jest.restoreAllMocks());

async function start(executable, parameters) {
  const definition = await findExecutable(executable);
  const started = await run(startNodes(Runtime, [definition, parameters]));
  return { ...started, ...tuning(started.user, `/${definition.name}`) };
}

it.each([
  ['xs_sdk', 'update_rate', 100, ARM, JointState, '/joint_states'],
  ['xs_sdk_sim', 'update_rate', 20, { robot_model: 'px100' }, JointState, '/joint_states'],
  ['rh56_driver', 'publish_rate', 50, { serial_port: 'sim' }, MotorStates, '/hands/state'],
  ['inspire_hand_driver', 'state_rate', 50, FTP, HandState, '/inspire_hand/r/state'],
  ['inspire_hand_driver', 'touch_rate', 30, FTP, HandTouch, '/inspire_hand/r/touch'],
])('%s follows %s', async (executable, name, firstRateHz, parameters, type, topic) => {
  const { runtime, listen, get, set } = await start(executable, parameters);
  const { events } = listen(type, topic);
  expect(await get(name)).toBe(firstRateHz);
  for (const rateHz of [2, 15]) {
    expect([await set(name, rateHz), await get(name)]).toEqual(['', rateHz]);
    await jest.advanceTimersByTimeAsync(500);
    const countBefore = events.length;
    await jest.advanceTimersByTimeAsync(2000);
    expect(Math.abs(events.length - countBefore - 2 * rateHz)).toBeLessThanOrEqual(1);
  }
  await run(runtime.stop());
});

it.each([
  ['rh56_driver', 'serial_port', () => new SimulatedRh56Bus(), { publish_rate: 0.1, hands: 'right' }],
  ['inspire_hand_driver', 'ip', () => new SimulatedFtpBus({ protocol: 'tcp' }), { ...FTP, state_rate: 0.1 }],
])(
  '%s notices an outage and its end at the lowest rate',
  async (executable, portName, simulate, parameters) => {
    const simulator = simulate();
    const port = offerInProcess(simulator);
    afterTest(port.close);
    const { runtime, logs } = await start(executable, { ...parameters, [portName]: port.name });
    simulator.isCut = true;
    await jest.advanceTimersByTimeAsync(2000);
    expect(logs.events.join()).toMatch(/hand is missing/);
    simulator.isCut = false;
    await jest.advanceTimersByTimeAsync(2000);
    expect(logs.events.join()).toMatch(/hand is back/);
    await run(runtime.stop());
  },
);

it("pauses and resumes the FTP hand's touch", async () => {
  const { runtime, listen, set } = await start('inspire_hand_driver', { ...FTP, touch_rate: 0 });
  const touches = listen(HandTouch, '/inspire_hand/r/touch');
  await set('touch_rate', 10);
  await run(touches.take(3));
  expect(await set('touch_rate', -0)).toBe('');
  await jest.advanceTimersByTimeAsync(1000);
  expect(touches.events).toHaveLength(3);
  await run(runtime.stop());
});

it("times the arm's polls exactly after a change", async () => {
  const { runtime, listen, set } = await start('xs_sdk_sim', { robot_model: 'px100' });
  const states = listen(JointState, '/joint_states');
  await set('update_rate', 30);
  await run(states.take(2));
  // Only an exact timer naps.
  const naps = jest.spyOn(Atomics, 'wait');
  await run(states.take(6));
  expect(naps).toHaveBeenCalled();
  await run(runtime.stop());
});

it.each([
  [100, 0],
  [0, 100],
])("refuses to take the arm's states from %d Hz to %d", async (update_rate, wantedHz) => {
  const { runtime, get, set } = await start('xs_sdk', { ...ARM, update_rate });
  expect(await set('update_rate', wantedHz)).toMatch(/needs a restart/);
  expect(await get('update_rate')).toBe(update_rate);
  await run(runtime.stop());
});
