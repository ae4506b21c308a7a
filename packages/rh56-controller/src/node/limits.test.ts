import { offerInProcess } from '@taxelkit/device-link';
import { sleep } from '@taxelkit/foundation/internal';
import { MotorCmds, SetHandAngles } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { afterTest, startNodes, tuning, useFakeTime } from '@taxelkit/testing';
import { AdaptiveForce, rh56Node, SimulatedRh56Bus } from '../index.js';

const INDEX = 3;
const GENTLE = { finger_speed: 100, finger_force_limit: 300 };
/** At speed 100 and 300 g, a finger peaks at about 520 g. With the hand's own limits it peaks at about 1,700 g. */
const GENTLE_PEAK = 600;
const WRITE_OF_INDEX_ANGLE = Buffer.of(0x12, 0xd4, 0x05);
const READ_OF_SPEEDS = Buffer.of(0x11, 0xf2, 0x05);

let until;
beforeEach(() => (until = useFakeTime(jest)));
afterEach(() => jest.useRealTimers());

/** A hand whose power-on speed and force limit are 500, before an object. */
function plugIn() {
  const simulator = new SimulatedRh56Bus({ handIds: [1], object: { touchAngle: 850, stiffness: 1 } });
  const port = offerInProcess(simulator);
  afterTest(port.close);
  const hand = simulator.hands.get(1);
  const index = hand.fingers[INDEX];
  const wait = (durationMs) => until(sleep(durationMs));
  return {
    simulator,
    hand,
    index,
    wait,
    limits: () => [index.written.speed, index.written.forceLimit],
    /** As `taxelkit rh56 set` does. */
    setLimits(speed, forceLimit) {
      for (const finger of hand.fingers) {
        finger.write('speed', speed);
        finger.write('forceLimit', forceLimit);
      }
    },
    async startDriver(parameters = {}) {
      const all = { serial_port: port.name, hands: 'right', publish_rate: 10, ...parameters };
      const { runtime, user, logs } = await until(startNodes(Runtime, [rh56Node, all]));
      afterTest(() => until(runtime.stop()));
      const angles = Array(6).fill(-1).with(INDEX, 0);
      const commands = user.createPublisher(MotorCmds, '/hands/cmd');
      return {
        runtime,
        logs,
        set: (name, value) => until(tuning(user, '/rh56_driver').set(name, value)),
        /** Repeats the move until it is acknowledged, and gives the true peak. */
        async close() {
          const send = () =>
            until(user.callService(SetHandAngles, '/hands/set_angles', { hand: 'right', angles }));
          while (!(await send()).success) await wait(50);
          await wait(900);
          return index.peakTrueForce;
        },
        async stream(q, commandCount) {
          for (let count = 0; count < commandCount; count++) {
            commands.publish({ motor_commands: Array(12).fill({ q }) });
            await wait(20);
          }
        },
        grip(force) {
          const goal = { target_forces: Array(6).fill(force), target_angles: angles };
          return user.callService(AdaptiveForce, '/hands/adaptive_force_control', goal, {
            timeoutMs: 30_000,
          });
        },
      };
    },
  };
}

describe.each([
  ['as parameters', GENTLE, [500, 500]],
  ['to the hand before the start', {}, [100, 300]],
])('a speed of 100 and a limit of 300 g, given %s', (_how, parameters, limitsBefore) => {
  async function startGently() {
    const bench = plugIn();
    bench.setLimits(...limitsBefore);
    return { ...bench, ...(await bench.startDriver(parameters)) };
  }

  it.each([0, 1500])('outlive a power dip of %i ms, which is logged', async (dipMs) => {
    const { hand, wait, close, limits, logs } = await startGently();
    hand.restart();
    hand.isPluggedIn = dipMs === 0;
    await wait(dipMs);
    hand.isPluggedIn = true;
    const peak = await close();
    expect(peak).toBeGreaterThan(300);
    expect(peak).toBeLessThan(GENTLE_PEAK);
    expect(limits()).toEqual([100, 300]);
    expect(logs.events).toContainEqual(expect.stringMatching(/has lost its speeds/));
  });

  it('outlive a dip between the look at them and the goal', async () => {
    const { simulator, hand, close } = await startGently();
    simulator.onRequest = (frame) => Buffer.from(frame).includes(WRITE_OF_INDEX_ANGLE) && hand.restart();
    const peak = await close();
    expect(peak).toBeGreaterThan(300);
    expect(peak).toBeLessThan(GENTLE_PEAK);
  });

  it('outlive a dip in a stream', async () => {
    const { hand, index, stream } = await startGently();
    await stream(0, 10);
    hand.restart();
    await stream(0, 30);
    expect(index.peakTrueForce).toBeGreaterThan(300);
    expect(index.peakTrueForce).toBeLessThan(GENTLE_PEAK);
  });

  it('come back after a dip that no move follows, and before the driver ends', async () => {
    const { hand, wait, limits, runtime } = await startGently();
    hand.restart();
    await wait(1100);
    expect(limits()).toEqual([100, 300]);
    hand.restart();
    await until(runtime.stop());
    expect(limits()).toEqual([100, 300]);
  });

  it('come back after a grip with a dip in it', async () => {
    const { hand, index, wait, grip, limits } = await startGently();
    const gripping = grip(200);
    await wait(600);
    hand.restart();
    await until(gripping);
    expect(index.peakTrueForce).toBeLessThan(250);
    expect(limits()).toEqual([100, 300]);
  });

  it('hold for a hand that is missing at the start', async () => {
    const { hand, setLimits, startDriver, wait } = plugIn();
    setLimits(...limitsBefore);
    hand.isPluggedIn = false;
    const { close } = await startDriver(parameters);
    await wait(500);
    hand.isPluggedIn = true;
    await wait(1200);
    hand.restart();
    expect(await close()).toBeLessThan(GENTLE_PEAK);
  });
});

it('takes live parameters in range, and keeps them', async () => {
  const { hand, startDriver, wait, limits } = plugIn();
  const { set } = await startDriver();
  expect(await set('finger_force_limit', 1001)).toMatch(/cannot be 1001/);
  expect([await set('finger_speed', 800), await set('finger_force_limit', 200)]).toEqual(['', '']);
  await wait(50);
  expect(limits()).toEqual([800, 200]);
  hand.restart();
  await wait(1100);
  expect(limits()).toEqual([800, 200]);
});

it('restores a found limit that a dip has lowered, but keeps one that another program has lowered', async () => {
  const { hand, setLimits, startDriver, wait, limits } = plugIn();
  setLimits(800, 900);
  await startDriver();
  hand.restart();
  await wait(1100);
  expect(limits()).toEqual([800, 900]);
  setLimits(200, 250);
  await wait(1100);
  hand.restart();
  await wait(1100);
  expect(limits()).toEqual([200, 250]);
});

it('raises no limit at the start for a finger that is short of its target, until it is moved', async () => {
  const { index, setLimits, startDriver, wait, limits } = plugIn();
  setLimits(10, 100);
  index.write('targetAngle', 0);
  await wait(100);
  const { close } = await startDriver(GENTLE);
  await wait(1100);
  expect(limits()).toEqual([10, 100]);
  await close();
  expect(limits()).toEqual([100, 300]);
});

it('spends no reads on the moves of a stream if a dip would change nothing', async () => {
  const { simulator, startDriver } = plugIn();
  const { stream } = await startDriver();
  let speedReadCount = 0;
  simulator.onRequest = (frame) => (speedReadCount += Number(Buffer.from(frame).includes(READ_OF_SPEEDS)));
  await stream(Math.PI, 30);
  expect(speedReadCount).toBeLessThanOrEqual(2);
});
