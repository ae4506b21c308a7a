import { JointSingleCommand, OperatingModes, RegisterValues } from '@taxelkit/interbotix-xs-msgs';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { scratchFile } from '@taxelkit/testing';
import { armOnFakeTime } from '../../test/safe-arm.js';

const [WAIST, SHOULDER, GRIPPER] = [1, 2, 9];
const modes = (text) => ({ mode_configs: scratchFile('modes.yaml', text) });

let arm;
beforeEach(async () => {
  arm = await armOnFakeTime();
});

async function driveJoint(name, mode, value) {
  const driver = await arm.start();
  await driver.call('set_operating_modes', name, { mode, profile_velocity: 100 });
  driver.command(name, value);
  await arm.wait(200);
  return driver;
}

describe('after a crash', () => {
  it('a turning joint stops within a second, and the next start leaves it still', async () => {
    await driveJoint('waist', 'velocity', 1);
    arm.crash();
    await arm.wait(1000);
    expect(await arm.travel(WAIST)).toBe(0);
    await arm.start(modes('singles: {waist: {operating_mode: velocity}}'));
    expect([await arm.travel(WAIST), arm.register(WAIST, 'Bus_Watchdog')]).toEqual([0, 40]);
  });

  it.each([
    ['position', -1, 40],
    ['velocity', 0, 40],
    ['current', 0, 0],
    ['pwm', 0, 0],
    ['ext_position', -1.8, 0],
    ['current_based_position', -1.8, 0],
  ])('a shoulder in %s mode neither falls nor runs away', async (mode, value, watchdog) => {
    await driveJoint('shoulder', mode, value);
    expect([2, 3].map((id) => arm.register(id, 'Bus_Watchdog'))).toEqual([watchdog, watchdog]);
    arm.crash();
    await arm.wait(3000);
    expect(await arm.travel(SHOULDER)).toBe(0);
    expect(arm.servos.every(({ bearsLoad }) => bearsLoad)).toBe(true);
  });

  it.each([
    ['pwm', -250],
    ['position', -0.5],
  ])('a gripper in %s mode keeps its hold, also through the next start', async (mode, value) => {
    arm.servo(GRIPPER).shaft = 2048;
    await driveJoint('gripper', mode, mode === 'pwm' ? value : -1.5);
    await arm.wait(2000);
    const { releases } = arm.servo(GRIPPER).counts;
    const push = () => (arm.servo(GRIPPER).advance(), arm.servo(GRIPPER).read(124, 2).readInt16LE());
    const pushBefore = push();
    arm.crash();
    await arm.wait(3000);
    expect(push()).toBe(pushBefore);
    await arm.start();
    expect([push(), arm.servo(GRIPPER).counts.releases]).toEqual([pushBefore, releases]);
    expect(pushBefore).toBeLessThan(-200);
  });
});

describe('a start', () => {
  it.each([
    ['pwm', 'stock'],
    ['current', 'stock'],
    ['pwm', 'own'],
    ['current', 'own'],
  ])('stops a joint that a leftover %s turns, with the %s mode config', async (mode, config) => {
    await driveJoint('waist', mode, 100);
    arm.crash();
    const releases = arm.counts('releases');
    await arm.start(config === 'own' ? modes(`singles: {waist: {operating_mode: ${mode}}}`) : {});
    expect([await arm.travel(WAIST), arm.counts('releases')]).toEqual([0, releases]);
  });

  it('keeps an effort under which a joint stands still, because it may bear the arm, and says so', async () => {
    await driveJoint('shoulder', 'current', 0);
    arm.crash();
    // The two motors cancel, as gravity and one motor would.
    arm.servo(2).registers.set('Goal_Current', 30);
    arm.servo(3).registers.set('Goal_Current', -30);
    const { status } = await arm.start(modes('singles: {shoulder: {operating_mode: current}}'));
    expect(arm.register(SHOULDER, 'Goal_Current')).toBe(30);
    expect((await status()).message).toMatch(/shoulder keeps the effort/);

    arm.servo(3).registers.set('Goal_Current', 0);
    await arm.wait(500);
    expect([await arm.travel(SHOULDER), arm.register(SHOULDER, 'Goal_Current')]).toEqual([0, 0]);
  });

  it('stops a gripper that was left pushing itself open', async () => {
    await driveJoint('gripper', 'pwm', 350);
    arm.crash();
    await arm.start();
    expect(arm.register(GRIPPER, 'Goal_PWM')).toBe(0);
  });

  it('releases no raised joint for another profile, and moves it gently meanwhile', async () => {
    const first = await arm.start();
    await first.call('set_operating_modes', 'arm', { mode: 'position', profile_type: 'velocity' });
    first.command('arm', Array(6).fill(0));
    await arm.wait(1000);
    await first.stop();
    const releases = arm.counts('releases');

    const { call, command, status } = await arm.start();
    expect((await status()).message).toMatch(/waist awaits position mode with a time profile/);
    expect((await call('get_robot_info', 'waist')).profile_type).toBe('time');
    // The vendor's client sets the move's duration so. As a speed, it would be the servo's fastest.
    await call('set_motor_registers', 'arm', { reg: 'Profile_Velocity', value: 1500 });
    command('waist', 2);
    expect(await arm.travel(WAIST)).toBeCloseTo(156, -1);
    expect(arm.counts('releases')).toEqual(releases);

    await call('torque_enable', 'arm', { enable: false });
    await call('torque_enable', 'arm', { enable: true });
    expect(['Drive_Mode', 'Profile_Velocity'].map((name) => arm.register(WAIST, name))).toEqual([4, 1500]);
    expect((await status()).message).toBe('Ready');
  });

  it.each(['velocity', 'ext_position', 'current'])(
    'holds a joint that it finds in %s mode, and gives it no angles',
    async (mode) => {
      await (await driveJoint('waist', mode, 0)).stop();
      const releases = arm.counts('releases');
      const { call, command, status } = await arm.start();
      command('waist', 1);
      command('arm', [1, -1.8, 1.55, 0, 0.8, 0]);
      expect([await arm.travel(WAIST), arm.counts('releases')]).toEqual([0, releases]);
      expect((await status()).message).toMatch(/^waist awaits position mode .* ignores commands/);

      await call('set_operating_modes', 'waist', { mode: 'position' });
      command('waist', 1);
      expect(await arm.travel(WAIST)).toBe(651);
    },
  );

  it("changes a holding joint if the user's own mode config asks for another mode", async () => {
    await (await arm.start()).stop();
    await arm.start(modes('groups: {arm: {}}\nsingles: {waist: {operating_mode: velocity}}'));
    expect(arm.register(WAIST, 'Operating_Mode')).toBe(1);
    expect(arm.counts('releases').slice(0, 8)).toEqual([1, 0, 0, 0, 0, 0, 0, 0]);
  });

  it("keeps to the config's top speed while a joint still has a time profile", async () => {
    await (await arm.start()).stop();
    const { command } = await arm.start(
      modes('groups: {arm: {profile_type: velocity, profile_velocity: 10}}'),
    );
    await arm.wait(100);
    command('waist', 3);
    await arm.wait(1000);
    // A speed of 10 is 0.24 rad/s.
    expect(await arm.travel(WAIST)).toBeCloseTo(78, -1);
  });

  it('keeps a cap that it finds through a later power cut', async () => {
    const first = await arm.start();
    await first.call('set_motor_registers', 'waist', { reg: 'Goal_PWM', value: 300 });
    await first.stop();
    const { call } = await arm.start();
    arm.simulator.powerCycle();
    await arm.wait(1500);
    await call('torque_enable', 'waist', { enable: true });
    expect([arm.servo(WAIST).hasTorque, arm.register(WAIST, 'Goal_PWM')]).toEqual([true, 300]);
  });

  it('as found moves a joint without a profile gently', async () => {
    const { call, command } = await arm.start({ start_as_found: true });
    await call('torque_enable', 'waist', { enable: true });
    command('waist', 2);
    expect(await arm.travel(WAIST)).toBeCloseTo(156, -1);
  });
});

describe('at its end, the driver', () => {
  it('stops a gripper that pushes itself open', async () => {
    await (await driveJoint('gripper', 'pwm', 350)).stop();
    expect(arm.register(GRIPPER, 'Goal_PWM')).toBe(0);
  });

  it.each([
    ['inside', 100],
    ['beyond', -400],
  ])('holds a joint that had an effort in position mode, %s its limits', async (_where, effort) => {
    await (await driveJoint('shoulder', 'pwm', effort)).stop();
    const place = arm.shafts()[SHOULDER - 1];
    expect(place < 819).toBe(effort < 0);
    expect([arm.register(SHOULDER, 'Operating_Mode'), arm.servo(SHOULDER).hasTorque]).toEqual([3, true]);
    await arm.wait(500);
    expect(Math.abs(arm.shafts()[SHOULDER - 1] - place)).toBeLessThan(20);
    expect(arm.register(SHOULDER, 'Min_Position_Limit')).toBe(819);
  });
});

describe('a call or command that comes late', () => {
  const late = () => ({ arrivedMs: performance.now() - 300 });
  const ARM = { cmd_type: 'group', name: 'arm' };
  const forward = ({ user }, name, cmd, arrival = late()) =>
    user
      .createForwarder(JointSingleCommand, 'commands/joint_single')
      .forward(codecFor(JointSingleCommand).encode({ name, cmd }), arrival);

  it('for another mode releases nothing, and the numbers after it are not taken in the old unit', async () => {
    const { user, call, command } = await arm.start();
    const asleep = arm.shafts();
    const calling = user.callService(
      OperatingModes,
      'set_operating_modes',
      { ...ARM, mode: 'velocity' },
      { arrival: late() },
    );
    await expect(calling).rejects.toMatchObject({ code: 'COMMAND_EXPIRED' });
    command('arm', Array(6).fill(0));
    await arm.wait(1000);
    expect([arm.shafts(), arm.counts('releases')]).toEqual([asleep, Array(9).fill(0)]);

    await call('set_operating_modes', 'arm', { mode: 'velocity' });
    command('waist', 1);
    expect(await arm.travel(WAIST)).toBeGreaterThan(300);
  });

  it('still sets a profile, which the next move relies on, and no goal', async () => {
    const { user } = await arm.start();
    for (const [reg, value] of [
      ['Profile_Velocity', 9000],
      ['Goal_Position', 2500],
    ])
      void user
        .callService(RegisterValues, 'set_motor_registers', { ...ARM, reg, value }, { arrival: late() })
        .catch(() => undefined);
    await arm.wait(500);
    expect(['Profile_Velocity', 'Goal_Position'].map((name) => arm.register(WAIST, name))).toEqual([
      9000, 2048,
    ]);
  });

  it('still stops a turning joint', async () => {
    forward(await driveJoint('waist', 'velocity', 1), 'waist', 0);
    await arm.wait(50);
    expect(await arm.travel(WAIST)).toBe(0);
  });

  it('to open does not make a gripper let go of a wide thing', async () => {
    const driver = await driveJoint('gripper', 'pwm', -250);
    forward(driver, 'gripper', 250);
    // Something keeps the fingers wide apart.
    for (let count = 0; count < 100; count++) {
      arm.servo(GRIPPER).shaft = 2750;
      await arm.wait(10);
    }
    expect(arm.register(GRIPPER, 'Goal_PWM')).toBe(-250);
  });
});

describe('while it runs, the driver', () => {
  it.each([
    ['with no joint states', { update_rate: 0 }, ({ command }) => command('gripper', 350)],
    [
      'that came by its register',
      {},
      ({ call }) => call('set_motor_registers', 'gripper', { reg: 'Goal_PWM', value: 350 }),
    ],
  ])("ends a gripper's push %s", async (_name, parameters, push) => {
    await push(await arm.start(parameters));
    await arm.wait(2500);
    expect([arm.register(GRIPPER, 'Goal_PWM'), arm.shafts()[GRIPPER - 1] > 2850]).toEqual([0, true]);
  });

  it("ends a gripper's push once it is open", async () => {
    await driveJoint('gripper', 'pwm', 250);
    await arm.wait(2000);
    expect([arm.register(GRIPPER, 'Goal_PWM'), arm.shafts()[GRIPPER - 1] > 2850]).toEqual([0, true]);
  });

  it.each([
    ['velocity', 1, 'waist', -4],
    ['velocity', 1, 'waist', NaN],
    ['pwm', 100, 'waist', -1000],
  ])('stops a joint in %s mode at %d when it refuses %s %d', async (mode, value, name, refused) => {
    const { command, logs } = await driveJoint(name, mode, value);
    command(name, refused);
    await arm.wait(100);
    expect(await arm.travel(WAIST)).toBe(0);
    expect(logs.events.join()).toMatch(/Refused/);
  });
});
