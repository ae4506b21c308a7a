import { findPackets, INSTRUCTIONS } from '@taxelkit/dynamixel/internal';
import { GripperCalib } from '@taxelkit/taxelkit-msgs';
import { EventLog, scratchFile } from '@taxelkit/testing';
import { serveServos, startArm } from '../../test/arm-rig.js';
import { gripperCalibNode, xsSdkNode, xsSdkSimNode } from '../index.js';

const HOME = Array(6).fill(0);
const FAST = { mode: 'position', profile_type: 'time', profile_velocity: 0 };
const nine = (value) => Array(9).fill(value);
const modes = (text) => ({ mode_configs: scratchFile('modes.yaml', text) });
const TURRET =
  'joint_order: [pan, tilt]\ngroups: {arm: [pan, tilt]}\nmotors: {pan: {ID: 1}, tilt: {ID: 2}}\n';
const turret = (more = '') => ({
  motor_configs: scratchFile('turret.yaml', TURRET + more),
  ...modes('groups: {arm: {}}'),
});

describe.each([
  ['xs_sdk', xsSdkNode],
  ['xs_sdk_sim', xsSdkSimNode],
])('%s', (name, node) => {
  const start = () => startArm([node, { robot_model: 'wx250s', ...(node === xsSdkNode && { port: 'sim' }) }]);

  it('starts asleep, describes itself, and moves its arm and fingers', async () => {
    const { call, command, reaches, states } = await start();
    const state = await reaches('shoulder', -1.8);
    expect(state.name.slice(-3)).toEqual(['gripper', 'left_finger', 'right_finger']);
    expect([state.position[7], state.position[8], state.velocity.length]).toEqual([
      expect.closeTo(0.019494, 5),
      expect.closeTo(-0.019494, 5),
      node === xsSdkNode ? 9 : 0,
    ]);
    expect(await call('get_robot_info', 'arm')).toMatchObject({
      mode: 'position',
      profile_type: 'time',
      num_joints: 6,
      joint_ids: Int16Array.of(1, 2, 4, 6, 7, 8),
    });
    expect(await call('get_robot_info', 'gripper')).toMatchObject({
      mode: 'pwm',
      joint_names: ['left_finger'],
      joint_state_indices: Int16Array.of(7),
      joint_upper_limits: Float32Array.of(0.037),
    });
    expect(await call('get_robot_info', 'all')).toMatchObject({ mode: 'mixed', name: ['arm', 'all'] });
    expect((await call('get_robot_info', 'elbow_shadow')).joint_ids[0]).toBe(5);
    await call('set_motor_registers', 'arm', { reg: 'Profile_Velocity', value: 700 });
    expect([...(await call('get_motor_registers', 'arm', { reg: 'Profile_Velocity' })).values]).toEqual(
      Array(6).fill(700),
    );
    command('arm', HOME);
    await reaches('shoulder', 0);
    expect(states.events.some(({ position }) => position[1] > -1.5 && position[1] < -0.3)).toBe(true);
    await call('set_operating_modes', 'gripper', { ...FAST, mode: 'linear_position' });
    command('gripper', 0.05);
    await reaches('left_finger', 0.025, 0.0001);
  });

  it('refuses what is wrong, with a log line, and moves nothing', async () => {
    const { call, command, play, logs, states } = await start();
    await call('set_operating_modes', 'gripper', { ...FAST, mode: 'linear_position' });
    const before = await states.next();
    command('leg', [0]);
    command('knee', 0);
    command('arm', [0, 0]);
    command('arm', [1, 0, 0, 0, 0, NaN]);
    command('gripper', 0.5);
    command('elbow_shadow', 0);
    play('arm', [[0, {}]]);
    play('arm', [
      [0, {}],
      [1, { positions: HOME }],
      [2, { velocities: HOME }],
    ]);
    play('waist', [
      [1, {}],
      [0, { positions: [1] }],
    ]);
    await call('set_operating_modes', 'arm', { mode: 'fast' });
    expect(await call('get_robot_info', 'waist', { cmd_type: 'both' })).toMatchObject({ mode: '' });
    expect((await call('get_motor_registers', 'arm', { reg: 'Nothing' })).values).toHaveLength(0);
    await states.take(states.events.length + 5);
    expect(states.events.at(-1).position).toEqual(before.position);
    expect(logs.events.filter((text) => /^Refused|^\w+_\w+: /.test(text))).toHaveLength(12);
    expect((await call('get_robot_info', 'arm')).mode).toBe('position');
  });

  it('plays a trajectory across a whole second, and no second one meanwhile', async () => {
    const { call, play, reaches, logged } = await start();
    await reaches('waist', 0);
    await call('set_operating_modes', 'waist', FAST);
    play('waist', [
      [0, { positions: [1] }],
      [0.5, { positions: [0.1] }],
      [1.1, { positions: [0.2] }],
      [1.2, { positions: [0.3] }],
    ]);
    play('waist', [
      [0, {}],
      [1, { positions: [-1] }],
    ]);
    for (const angle of [0.1, 0.2, 0.3]) await reaches('waist', angle);
    await Promise.all([logged(/still running/), logged(/starts at 1/)]);
  });

  it('calibrates each rack and pinion, lets go, and maps positions by it', async () => {
    const grippers =
      'grippers:\n  pan: {type: rack_and_pinion, calibrate: true}\n  tilt: {type: rack_and_pinion, calibrate: true, left_finger: a, right_finger: b}';
    const files = {
      ...turret(grippers),
      ...modes('singles: {pan: {operating_mode: pwm}, tilt: {operating_mode: linear_position}}'),
    };
    const servos = await serveServos(files);
    const calibration = [gripperCalibNode, { motor_configs: files.motor_configs }];
    const { logged, reaches, command, call } = await (node === xsSdkNode
      ? servos.drive({}, calibration)
      : startArm([node, files], calibration));
    await logged(/tilt is closed at -0.35/);
    await reaches('left_finger', 0, 1e-5);
    while ((await call('get_robot_info', 'tilt')).mode !== 'linear_position') await reaches('pan', 0);
    // Calls take turns, so this one ends after the change of mode.
    await call('torque_enable', 'tilt', { enable: true });
    command('tilt', 0.02);
    await reaches('a', 0.01, 0.0001);
    if (node === xsSdkNode) expect(servos.register(1, 'Goal_PWM')).toBe(0);
  });
});

it('aligns shadows, then restarts with no release, no EEPROM write and no motion', async () => {
  const { drive, all, register } = await serveServos();
  const first = await drive();
  expect([register(3, 'Homing_Offset'), register(3, 'Drive_Mode'), register(9, 'Goal_PWM')]).toEqual([
    9, 5, 0,
  ]);
  await first.call('set_motor_registers', 'shoulder', { reg: 'Profile_Velocity', value: 0 });
  first.command('shoulder', -1);
  await first.reaches('shoulder', -1);
  await first.runtime.stop();
  const counts = all((servo) => ({ ...servo.counts }));
  const second = await drive();
  await second.reaches('shoulder', -1);
  expect([all((servo) => servo.counts), all((servo) => servo.hasTorque)]).toEqual([counts, nine(true)]);
  await second.runtime.stop();

  const third = await drive(
    modes(
      'groups: {arm: {profile_type: time}}\nsingles: {waist: {operating_mode: velocity}, gripper: {operating_mode: pwm}}',
    ),
  );
  await third.logged(/Releasing waist/);
  expect(all((servo) => servo.counts.releases)).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 0]);
});

it('never gives a leader arm torque', async () => {
  const { drive, all } = await serveServos();
  await drive(modes('groups: {all: {torque_enable: false}}'));
  expect(all((servo) => servo.counts.engagements)).toEqual(nine(0));
});

it('lists each missing servo', async () => {
  const { drive, simulator } = await serveServos();
  for (const id of [3, 8]) simulator.servos.get(id).isPluggedIn = false;
  await expect(drive()).rejects.toThrow(/from shoulder_shadow \(ID 3\), wrist_rotate \(ID 8\)\./);
});

it.each([
  [0, false],
  [1, true],
])('with read_failure_behavior %i, invents nothing for a silent servo', async (behaviour, isPublished) => {
  const { drive, simulator } = await serveServos(
    turret(`joint_state_publisher: {read_failure_behavior: ${behaviour}}`),
  );
  const { states, health, reaches } = await drive();
  simulator.servos.get(1).isPluggedIn = false;
  await health.find(({ message }) => message === 'pan (ID 1): silent');
  const count = states.events.length;
  await health.next();
  expect(states.events.slice(count, count + 1).map(({ position }) => [...position])).toEqual(
    isPublished ? [[NaN, 0]] : [],
  );
  simulator.servos.get(1).isPluggedIn = true;
  await reaches('pan', 0);
});

it('starts with a faulted shadow, names it, and restores profile and gains after a smart reboot', async () => {
  const { drive, simulator, register, all } = await serveServos();
  simulator.servos.get(5).fail(0x04);
  const { call, logged, health } = await drive();
  await logged(/elbow_shadow \(ID 5\) has a hardware error: overheating/);
  await call('set_motor_pid_gains', 'arm', { kp_pos: 1234 });
  simulator.servos.get(1).fail(0x20);
  await health.find(({ message }) => message.includes('waist (ID 1): overload'));
  await call('reboot_motors', 'arm', { enable: true, smart_reboot: true });
  expect([1, 4, 5].map((id) => [register(id, 'Profile_Velocity'), register(id, 'Position_P_Gain')])).toEqual(
    Array(3).fill([2000, 1234]),
  );
  expect([all((servo) => servo.hasTorque), simulator.servos.get(2).counts.releases]).toEqual([nine(true), 0]);
  await health.next(({ level }) => level === 0);
});

it('after a power cycle ends the trajectory, restores, stays limp, and does not jump when asked for torque', async () => {
  const { drive, simulator, register, all } = await serveServos();
  const { play, logged, call, states } = await drive();
  play('arm', [
    [0, {}],
    [50, { positions: HOME }],
    [60, { positions: HOME }],
  ]);
  await states.next(({ position }) => position[1] > -1.79);
  simulator.powerCycle();
  await Promise.all([
    logged(/Ended the trajectory/),
    logged(/Restored.*gripper/),
    logged(/Restored.*waist/),
    logged(/Restored.*shoulder/),
  ]);
  expect([all((servo) => servo.hasTorque), register(3, 'Profile_Velocity')]).toEqual([nine(false), 2000]);
  simulator.servos.get(1).shaft = 3000;
  await call('torque_enable', 'all', { enable: true });
  expect([register(1, 'Goal_Position'), register(9, 'Goal_PWM'), all((servo) => servo.hasTorque)]).toEqual([
    3000,
    0,
    nine(true),
  ]);
});

it("stops a turning joint at the end, and keeps torque and the gripper's hold", async () => {
  const { drive, register, all, simulator } = await serveServos();
  const { call, command, states, runtime, logged } = await drive({ bus_watchdog_ms: 1000 });
  await call('set_operating_modes', 'wrist_rotate', { mode: 'current' });
  await logged(/XL430-W250, which has no current mode/);
  await call('set_operating_modes', 'waist', { mode: 'velocity' });
  const packets = new EventLog();
  simulator.onRequest = (frame) => packets.record(findPackets(frame).next().value);
  command('arm', [2, -1.8, 1.55, 0, 0.8, 0]);
  const { parameters } = await packets.find(({ instruction }) => instruction === INSTRUCTIONS.syncWrite);
  expect([parameters[0], (parameters.length - 4) / 5, register(1, 'Bus_Watchdog')]).toEqual([116, 5, 50]);
  command('gripper', -250);
  command('waist', 0.5);
  await states.next(({ velocity }) => Math.abs(velocity[0] - 0.48) < 0.01);
  await runtime.stop();
  expect([
    register(1, 'Goal_Velocity'),
    register(9, 'Goal_PWM'),
    register(9, 'Bus_Watchdog'),
    all((servo) => servo.hasTorque),
  ]).toEqual([0, -250, 0, nine(true)]);
});

it.each([
  ['ext_position', 4, 7, 'Goal_Position', 6611],
  ['current_based_position', 5, -1, 'Goal_Position', 1396],
  ['current', 0, 100, 'Goal_Current', 37],
  ['pwm', 16, -99.9, 'Goal_PWM', -99],
])('sets %s on one axis of a two-in-one servo', async (mode, code, goal, name, raw) => {
  const { drive, register, all } = await serveServos(turret('sisters: {pan: tilt}'));
  const { call, command, states } = await drive();
  await call('set_operating_modes', 'tilt', { mode, profile_velocity: 50 });
  command('tilt', goal);
  await states.next(({ position }) => position[1] !== 0);
  expect([
    register(2, 'Operating_Mode'),
    register(2, name),
    register(2, 'Profile_Velocity'),
    all((servo) => servo.hasTorque),
  ]).toEqual([code, raw, 50, [true, true]]);
});

it('gives up on a gripper that does not stop, and lets go', async () => {
  const files = {
    ...turret('grippers: {pan: {type: rack_and_pinion, calibrate: true}}'),
    ...modes('singles: {pan: {operating_mode: pwm}}'),
  };
  const { drive, register } = await serveServos(files);
  const { runtime } = await drive({}, [
    gripperCalibNode,
    { motor_configs: files.motor_configs, timeout_sec: 0.3 },
  ]);
  await expect(runtime.finished).rejects.toThrow(/pan was not seen to stop/);
  expect(register(1, 'Goal_PWM')).toBe(0);
});

describe('a calibration that cannot end by itself', () => {
  async function closing(...others) {
    const files = {
      ...turret('grippers: {pan: {type: rack_and_pinion, calibrate: true}}'),
      ...modes('singles: {pan: {operating_mode: pwm}}'),
    };
    const { drive, register } = await serveServos(files);
    const arm = await drive({}, ...others.map((node) => [node, { motor_configs: files.motor_configs }]));
    const pwm = () => register(1, 'Goal_PWM');
    return { ...arm, pwm, untilPwm: (value) => arm.states.next(() => pwm() === value) };
  }

  it('is let go when both nodes are stopped', async () => {
    const { runtime, pwm, untilPwm } = await closing(gripperCalibNode);
    await untilPwm(-200);
    await runtime.stop();
    expect(pwm()).toBe(0);
  });

  it("is let go when it falls silent, unlike a user's own hold", async () => {
    const { user, command, runtime, pwm, untilPwm } = await closing();
    await user.callService(GripperCalib, 'gripper_calibration', { gripper_name: 'pan', offset: 0 });
    command('pan', -200);
    await untilPwm(-200);
    await untilPwm(0);
    command('pan', -200);
    await untilPwm(-200);
    await runtime.stop();
    expect(pwm()).toBe(-200);
  });
});

it('plays 100,000 points, and not one more', async () => {
  const { play, logged, reaches } = await startArm([xsSdkSimNode, { robot_model: 'px100' }]);
  const points = (count) => Array.from({ length: count }, (_, index) => [index / 2, { positions: [0.1] }]);
  play('waist', points(100_001));
  await logged(/2 to 100000 points, not 100001/);
  play('waist', points(100_000));
  await reaches('waist', 0.1);
});

it('plays a trajectory of a day, and not a longer one', async () => {
  const { play, logged, reaches } = await startArm([xsSdkSimNode, { robot_model: 'px100' }]);
  const lasting = (seconds) => [0, seconds].map((at) => [at, { positions: [0.1] }]);
  play('waist', lasting(86_400.001));
  await logged(/over a day away/);
  play('waist', lasting(86_400));
  await reaches('waist', 0.1);
});

it('lets 64 calls wait, and refuses the next', async () => {
  const { call, logs } = await (await serveServos()).drive();
  await Promise.all(
    Array.from({ length: 65 }, () => call('set_motor_registers', 'waist', { reg: 'LED', value: 1 })),
  );
  expect(logs.events.filter((text) => text.includes('64 calls are already waiting'))).toHaveLength(1);
});
