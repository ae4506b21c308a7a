import { offerInProcess } from '@taxelkit/device-link';
import { sleep } from '@taxelkit/foundation/internal';
import { SendHandCommand, WriteHandSettings } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { Trigger } from '@taxelkit/standard-msgs';
import { afterTest, startNodes, tuning, useFakeTime } from '@taxelkit/testing';
import { FtpHand, ftpHandNode, SimulatedFtpBus } from '../index.js';

const six = (value) => Array(6).fill(value);
const GENTLE = { finger_speed: 100, finger_force_limit: 300 };
/** With the hand's own limits, a finger peaks at 3,500 g. */
const GENTLE_PEAK = 500;
/** Enough for a new connection, and a poll of the limits. */
const RECOVERY_MS = 2500;

let until;
beforeEach(() => (until = useFakeTime(jest)));
afterEach(() => jest.useRealTimers());

const wait = (durationMs) => until(sleep(durationMs));

/** A hand whose power-on speed and force limit are 1000, before an object. */
function plugIn(protocol) {
  const simulator = new SimulatedFtpBus({ protocol, object: { touchAngle: 900, stiffness: 1 } });
  const port = offerInProcess(simulator);
  afterTest(port.close);
  const hand = simulator.hands.get(1);
  const index = hand.fingers[3];
  return {
    simulator,
    hand,
    limits: () => [index.written.speed, index.written.forceLimit],
    async dip() {
      simulator.restart(hand);
      await wait(RECOVERY_MS);
    },
    /** As `taxelkit inspire-ftp write --save` does. */
    async storePowerOnForce(force) {
      const other = await FtpHand.open({ ip: port.name });
      await until(other.writeSettings({ powerOnForces: six(force) }).then(() => other.save()));
      await other.bus.close();
    },
    async startDriver(parameters = {}) {
      const link = { [protocol === 'tcp' ? 'ip' : 'serial_port']: port.name };
      const all = { ...link, unitree_dds: false, state_rate: 10, touch_rate: 0, ...parameters };
      const { runtime, user } = await until(startNodes(Runtime, [ftpHandNode, all]));
      afterTest(() => until(runtime.stop()));
      const call = (type, name, request = {}) =>
        until(user.callService(type, `/inspire_hand/r/${name}`, request));
      const send = (command) => call(SendHandCommand, 'send_command', { command });
      return {
        runtime,
        call,
        send,
        set: (name, value) => until(tuning(user, '/inspire_hand_driver').set(name, value)),
        /** Repeats the move until it is acknowledged, and gives the true peak. */
        async close() {
          while (!(await send({ mode: 1, angle_set: six(0) })).success) await wait(50);
          await wait(1000);
          return index.peakTrueForce;
        },
      };
    },
  };
}

describe.each(['tcp', 'rtu'])('on %s, a speed of 100 and a limit of 300 g', (protocol) => {
  it.each([0, 1500])('that are parameters outlive a power dip of %i ms', async (dipMs) => {
    const { simulator, hand, startDriver, limits } = plugIn(protocol);
    const { close } = await startDriver(GENTLE);
    simulator.restart(hand);
    hand.isPluggedIn = dipMs === 0;
    await wait(dipMs);
    hand.isPluggedIn = true;
    expect(await close()).toBeLessThan(GENTLE_PEAK);
    expect(limits()).toEqual([100, 300]);
  });

  it('that a command gave outlive a restart of the driver, and then a dip', async () => {
    const { simulator, hand, startDriver } = plugIn(protocol);
    const first = await startDriver();
    await first.send({ mode: 12, speed_set: six(100), force_set: six(300) });
    await until(first.runtime.stop());
    const { close } = await startDriver();
    simulator.restart(hand);
    expect(await close()).toBeLessThan(GENTLE_PEAK);
  });

  it('outlive a dip between the look at them and the goal', async () => {
    const { simulator, hand, startDriver } = plugIn(protocol);
    const { close } = await startDriver(GENTLE);
    const writeOfAngles = Buffer.of(0x10, 0x05, 0xce);
    simulator.onRequest = (frame) => Buffer.from(frame).includes(writeOfAngles) && hand.restart();
    const peak = await close();
    expect(peak).toBeGreaterThan(0);
    expect(peak).toBeLessThan(GENTLE_PEAK);
  });
});

it('keeps the newest of a live parameter and a command', async () => {
  const { startDriver, dip, limits } = plugIn('tcp');
  const { set, send } = await startDriver(GENTLE);
  expect(await set('finger_force_limit', 3001)).toMatch(/cannot be 3001/);
  await send({ mode: 12, speed_set: six(50), force_set: six(400) });
  expect(await set('finger_force_limit', 2000)).toBe('');
  await dip();
  expect(limits()).toEqual([50, 2000]);
});

describe('a new power-on force limit', () => {
  async function store({ call }, force) {
    await call(WriteHandSettings, 'write_settings', { settings: { power_on_forces: six(force) } });
    await call(Trigger, 'save');
  }

  it.each([400, 2000])('of %i g from the driver takes effect when the hand restarts', async (force) => {
    const { startDriver, dip, limits } = plugIn('tcp');
    await store(await startDriver(), force);
    expect(limits()).toEqual([1000, 1000]);
    await dip();
    expect(limits()).toEqual([1000, force]);
  });

  it('does not widen a limit that somebody had narrowed', async () => {
    const { hand, startDriver, dip, limits } = plugIn('tcp');
    hand.fingers[3].write('forceLimit', 300);
    await store(await startDriver(), 2000);
    await dip();
    expect(limits()).toEqual([1000, 300]);
  });

  it.each([
    [400, 400],
    [2000, 1000],
  ])('of %i g from another program leaves the hand with %i g', async (stored, kept) => {
    const { startDriver, storePowerOnForce, dip, limits } = plugIn('tcp');
    await startDriver();
    await storePowerOnForce(stored);
    await dip();
    expect(limits()).toEqual([1000, kept]);
  });

  it('from a factory reset widens nothing', async () => {
    const { startDriver, storePowerOnForce, dip, limits } = plugIn('tcp');
    await storePowerOnForce(400);
    await dip();
    const { call } = await startDriver();
    await call(Trigger, 'factory_reset');
    await dip();
    expect(limits()).toEqual([1000, 400]);
  });
});
