import { INSTRUCTIONS, REGISTERS } from '@taxelkit/dynamixel/internal';
import { scratchFile } from '@taxelkit/testing';
import { writes } from '../../test/faulty-arm.js';
import { armOnFakeTime } from '../../test/safe-arm.js';
import { ARM_MODEL_NAMES } from '../config/arm-models.js';

const [SHOULDER, SHADOW] = [2, 3];
const isPoll = ({ instruction, address }) =>
  instruction === INSTRUCTIONS.syncRead && address !== REGISTERS.Realtime_Tick.address;

let arm;

/** For each release of a servo, the packets from the one that released it to the one that gave its torque back. */
function watchReleases() {
  const releases = [];
  const open = new Map();
  const { record } = arm.packets;
  arm.packets.record = (packet) => {
    for (const servo of arm.servos) {
      if (!servo.hasTorque && !open.has(servo)) open.set(servo, []);
      open.get(servo)?.push(packet);
      if (servo.hasTorque && open.has(servo)) releases.push(open.get(servo));
      if (servo.hasTorque) open.delete(servo);
    }
    record(packet);
  };
  return releases;
}

describe.each([0, 16])('behind an adapter with %i ms of latency', (latencyMs) => {
  const TURRET =
    'joint_order: [pan, tilt]\ngroups: {arm: [pan, tilt]}\nsisters: {pan: tilt}\nmotors: {pan: {ID: 1}, tilt: {ID: 2}}';
  it.each([
    ['a wx250s', () => ({ robot_model: 'wx250s' }), 8],
    ['a two-in-one servo', () => ({ motor_configs: scratchFile('turret.yaml', TURRET) }), 4],
  ])(
    'each change of mode keeps a joint of %s limp for at most 10 packets, with no poll',
    async (_name, sources, count) => {
      arm = await armOnFakeTime(sources(), { latencyMs });
      const { call } = await arm.start({ update_rate: 100 });
      await call('torque_enable', 'arm', { enable: true });
      const releases = watchReleases();
      const steps = [
        ['velocity', 'velocity'],
        ['position', 'time'],
        ['pwm', 'velocity'],
        ['position', 'velocity'],
      ];
      for (const [mode, profile_type] of steps) {
        await call('set_operating_modes', 'arm', { mode, profile_type });
      }
      expect(releases).toHaveLength(steps.length * count);
      expect(Math.max(...releases.map(({ length }) => length))).toBeLessThanOrEqual(10);
      expect(releases.flat().filter(isPoll)).toEqual([]);
    },
  );
});

it('catches a joint that sags past its limit while it is released', async () => {
  arm = await armOnFakeTime({ robot_model: 'aloha_vx300s' });
  const { call, command } = await arm.start();
  command('shoulder', -2.05);
  await arm.wait(2500);
  const releases = watchReleases();
  arm.cable.isLost = (packet) =>
    void (writes(SHOULDER, 'Drive_Mode')(packet) && (arm.servo(SHOULDER).shaft -= 8));
  await call('set_operating_modes', 'shoulder', { mode: 'position', profile_type: 'velocity' });
  await arm.wait(200);
  expect(releases.map(({ length }) => length <= 10)).toEqual([true, true]);
  expect(arm.shafts()[SHOULDER - 1]).toBe(841);
});

it('lets no stream of stops lengthen a release', async () => {
  arm = await armOnFakeTime(undefined, { latencyMs: 16 });
  const { call, command } = await arm.start();
  await call('set_operating_modes', 'arm', { mode: 'velocity' });
  const releases = watchReleases();
  const stream = setInterval(() => command('arm', Array(6).fill(0)), 10);
  await call('set_operating_modes', 'arm', { mode: 'velocity', profile_type: 'velocity' });
  clearInterval(stream);
  expect([releases.length, Math.max(...releases.map(({ length }) => length)) <= 10]).toEqual([8, true]);
});

describe('a pair that would fight stays limp, with the reason', () => {
  it.each([
    [
      "the factory's direction",
      (shadow) => shadow.write(REGISTERS.Drive_Mode.address, Buffer.of(0)),
      /would turn against shoulder/,
    ],
    ['no master', (shadow) => shadow.registers.set('Secondary_ID', 255), /does not follow shoulder/],
  ])('if the shadow has %s, until load_configs sets it up', async (_name, spoil, reason) => {
    arm = await armOnFakeTime();
    // Here a shadow that turns the other way reads the same as its master.
    arm.servo(SHOULDER).shaft = 2048;
    spoil(arm.servo(SHADOW));
    const { call, status, stop } = await arm.start();
    await call('torque_enable', 'arm', { enable: true });
    expect(arm.counts('engagements')).toEqual([1, 0, 0, 1, 1, 1, 1, 1, 1]);
    expect(await status()).toMatchObject({ level: 2, message: expect.stringMatching(reason) });
    expect(arm.register(SHADOW, 'Homing_Offset')).toBe(0);
    await stop();

    const mended = await arm.start({ load_configs: true });
    expect((await mended.status()).message).toBe('Ready');
    mended.command('shoulder', 0.5);
    expect(await arm.travel(SHOULDER)).toBeGreaterThan(20);
  });

  it.each([
    ['limp', 0],
    ['holding', 1],
  ])(
    'or is not moved, if the master holds already and its misaligned shadow is %s',
    async (_name, shadowTorque) => {
      arm = await armOnFakeTime();
      await (await arm.start()).stop();
      const { registers } = arm.servo(SHADOW);
      registers.set('Homing_Offset', 300);
      registers.set('Torque_Enable', shadowTorque);
      const { call, command, status } = await arm.start();
      await call('set_operating_modes', 'shoulder', { mode: 'position', profile_type: 'velocity' });
      command('shoulder', 0);
      expect([await arm.travel(SHOULDER), arm.servo(SHOULDER).hasTorque]).toEqual([0, true]);
      expect([arm.servo(SHADOW).hasTorque, (await status()).message]).toEqual([
        shadowTorque === 1,
        expect.stringMatching(/291 steps off/),
      ]);
    },
  );

  it('if the two read different angles', async () => {
    arm = await armOnFakeTime();
    const { call, status } = await arm.start();
    await call('torque_enable', 'shoulder', { enable: false });
    await call('set_motor_registers', 'shoulder_shadow', { reg: 'Homing_Offset', value: 300 });
    await call('torque_enable', 'shoulder', { enable: true });
    expect([SHOULDER, SHADOW].map((id) => arm.servo(id).hasTorque)).toEqual([false, false]);
    expect((await status()).message).toMatch(
      /shoulder stays limp: shoulder_shadow \(ID 3\) reads 291 steps off/,
    );
  });
});

it('stops a master whose shadow is overloaded, and asks for a reboot', async () => {
  arm = await armOnFakeTime();
  const { call, command, logs } = await arm.start();
  command('shoulder', 1);
  await arm.wait(300);
  arm.servo(SHADOW).fail(0x20);
  await arm.wait(1000);
  command('shoulder', 1.2);
  await arm.wait(2500);
  expect([
    await arm.travel(SHOULDER),
    arm.shafts()[SHOULDER - 1] < 1600,
    arm.servo(SHOULDER).hasTorque,
  ]).toEqual([0, true, true]);
  expect(logs.events.join()).toMatch(/Limp until reboot_motors is called: shoulder_shadow/);
  expect(logs.events.join()).not.toMatch(/torque_enable/);

  await call('reboot_motors', 'shoulder', { enable: true });
  command('shoulder', 1);
  expect(await arm.travel(SHOULDER)).toBeGreaterThan(100);
});

it.each(ARM_MODEL_NAMES)('%s folds as near to its sleep pose as its limits allow', async (robot_model) => {
  arm = await armOnFakeTime({ robot_model });
  const { call, command, logs } = await arm.start({ update_rate: 1 });
  const { joint_sleep_positions: sleepPose, joint_ids: ids } = await call('get_robot_info', 'arm');
  await call('set_motor_registers', 'arm', { reg: 'Profile_Velocity', value: 0 });
  command('arm', Array(ids.length).fill(0));
  await arm.wait(600);
  command('arm', [...sleepPose]);
  await arm.wait(600);
  const reachable = [...ids].map((id, index) => {
    const steps = 2048 + (sleepPose[index] * 2048) / Math.PI;
    return Math.min(
      arm.register(id, 'Max_Position_Limit'),
      Math.max(arm.register(id, 'Min_Position_Limit'), steps),
    );
  });
  expect([...ids].map((id) => arm.shafts()[id - 1])).toEqual(
    reachable.map((steps) => expect.closeTo(steps, -0.5)),
  );
  expect(logs.events.join()).not.toMatch(/Refused/);
});

describe('stored settings', () => {
  const limits = () => ['Min_Position_Limit', 'Max_Position_Limit'].map((name) => arm.register(1, name));

  async function narrowedArm() {
    arm = await armOnFakeTime();
    arm.servo(1).registers.set('Min_Position_Limit', 1500);
    arm.servo(1).registers.set('Max_Position_Limit', 2500);
  }

  it('stay by default, and the start names those that differ from the config', async () => {
    await narrowedArm();
    const { logs } = await arm.start();
    expect(limits()).toEqual([1500, 2500]);
    expect(logs.events.filter((text) => text.includes('the motor config has'))).toEqual([
      expect.stringContaining(
        'waist (ID 1) keeps its Min_Position_Limit 1500 (the motor config has 0), Max_Position_Limit 2500',
      ),
    ]);
  });

  it('are logged before load_configs overwrites them, which waits while the joint holds', async () => {
    await narrowedArm();
    await (await arm.start()).stop();
    const { call, logs, status } = await arm.start({ load_configs: true });
    expect([limits(), arm.servo(1).counts.releases]).toEqual([[1500, 2500], 0]);
    expect((await status()).message).toMatch(/waist awaits its Min_Position_Limit, Max_Position_Limit/);

    let loggedBefore;
    arm.cable.isLost = (packet) =>
      void (writes(1, 'Min_Position_Limit')(packet) && (loggedBefore = logs.events.join()));
    await call('torque_enable', 'waist', { enable: false });
    expect(loggedBefore).toContain('Min_Position_Limit of waist (ID 1): it was 1500, and becomes 0');
    expect(limits()).toEqual([0, 4095]);
  });

  it('are not written to hold a joint that rests beyond a limit', async () => {
    arm = await armOnFakeTime({ robot_model: 'aloha_vx300s' });
    const { call, command } = await arm.start();
    const asleep = arm.shafts();
    command('arm', Array(6).fill(0));
    await arm.wait(2500);
    await call('torque_enable', 'arm', { enable: false });
    for (const id of [2, 4, 7]) arm.servo(id).shaft = asleep[id - 1];
    const eepromWrites = arm.counts('eepromWrites');
    await call('torque_enable', 'arm', { enable: true });
    await arm.wait(500);
    expect([arm.shafts(), arm.counts('eepromWrites')]).toEqual([asleep, eepromWrites]);
    expect(arm.servos.every(({ hasTorque }) => hasTorque)).toBe(true);
  });
});
