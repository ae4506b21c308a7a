import { INSTRUCTIONS, REGISTERS } from '@taxelkit/dynamixel/internal';
import { afterTest, tuning } from '@taxelkit/testing';
import { startArm } from '../../test/arm-rig.js';
import { accesses, faultyArm, runningArm, syncWrites, writes, WX250S } from '../../test/faulty-arm.js';
import { xsSdkSimNode } from '../index.js';

const ZEROS = Array(6).fill(0);
const MODE = { current: 0, velocity: 1, position: 3 };

describe('a number keeps its unit', () => {
  it.each([
    ['arm', 6],
    ['all', 7],
  ])('current on %s switches the joints that have it, and the others hold still', async (group, count) => {
    const { call, command, polls, shafts, servos, register, health, until } = await runningArm();
    const before = shafts();
    await call('set_operating_modes', group, { mode: 'current' });
    command(group, Array(count).fill(0));
    command('arm', ZEROS);
    await polls(10);
    expect(shafts()).toEqual(before);
    expect(servos.map(({ registers }) => registers.get('Operating_Mode'))).toEqual([
      0, 0, 0, 0, 0, 0, 0, 3, 16,
    ]);
    expect(servos.every(({ hasTorque }) => hasTorque)).toBe(true);
    expect((await health.next()).message).toMatch(/wrist_rotate is an XL430-W250, which has no current mode/);

    command(group, Array(count).fill(100));
    await until(() => register(1, 'Goal_Current') === 37);
    expect(register(8, 'Goal_Position')).toBe(1396);
    await call('set_operating_modes', group, { mode: 'position' });
    await health.next(({ message }) => message === 'Ready');
  });

  it('a single joint that lacks the mode ignores its number', async () => {
    const { call, command, polls, servo } = await runningArm();
    await call('set_operating_modes', 'wrist_rotate', { mode: 'current' });
    command('wrist_rotate', 0);
    await polls(10);
    expect([servo(8).shaft, servo(8).hasTorque]).toEqual([1396, true]);
  });

  it('zeros that come while the group is being changed are speeds', async () => {
    const { call, command, polls, shafts, packets } = await runningArm();
    const before = shafts();
    const changing = call('set_operating_modes', 'arm', { mode: 'velocity' });
    await packets.next(writes(1, 'Operating_Mode'));
    command('arm', ZEROS);
    await changing;
    await polls(10);
    expect(shafts()).toEqual(before);
  });

  it('a joint whose change is lost holds still, says so, and changes once the link is whole', async () => {
    const { call, command, polls, shafts, cable, register, health, until, servo } = await runningArm();
    const before = shafts();
    cable.isLost = writes(1, 'Operating_Mode');
    await call('set_operating_modes', 'arm', { mode: 'velocity' });
    command('arm', ZEROS);
    await polls(10);
    expect(shafts()).toEqual(before);
    expect(register(2, 'Operating_Mode')).toBe(MODE.velocity);
    expect((await health.next()).message).toMatch(/waist awaits velocity mode/);
    await until(() => servo(1).hasTorque);

    cable.isLost = () => false;
    await health.next(({ message }) => message === 'Ready');
    expect([register(1, 'Operating_Mode'), servo(1).hasTorque]).toEqual([MODE.velocity, true]);
  });
});

describe.each(['xs_sdk', 'xs_sdk_sim'])('a trajectory of %s', (name) => {
  const NAMES = ['wrist_rotate', 'wrist_angle', 'forearm_roll', 'elbow', 'shoulder', 'waist'];
  const POINTS = [0, 0.1].map((seconds) => [seconds, { positions: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6] }]);

  async function start() {
    const client = await (name === 'xs_sdk' ? runningArm() : startArm([xsSdkSimNode, WX250S]));
    await client.call('set_motor_registers', 'arm', { reg: 'Profile_Velocity', value: 0 });
    return client;
  }

  it('sends each value to the joint that it names', async () => {
    const { play, reaches } = await start();
    play('arm', POINTS, NAMES);
    await reaches('waist', 0.6);
    await reaches('wrist_rotate', 0.1);
    await reaches('shoulder', 0.5);
  });

  it.each([
    [NAMES.with(0, 'knee'), /"knee", which is not in arm/],
    [NAMES.with(0, 'waist'), /name each of .* once/],
    [NAMES.slice(1), /name each of .* once/],
  ])('is refused with other names (%#)', async (names, message) => {
    const { play, logged } = await start();
    play('arm', POINTS, names);
    expect(await logged(/Refused/)).toMatch(message);
  });

  it('ends for good when a command takes one of its joints', async () => {
    const { play, command, logged, reaches } = await start();
    play(
      'arm',
      [0, 50, 60].map((seconds) => [seconds, { positions: [0.2, 0, 0, 0, 0, 0] }]),
    );
    await reaches('waist', 0.2);
    command('waist', 0.4);
    await logged(/Ended the trajectory for arm, because a command has taken over/);
    await reaches('waist', 0.4);
  });
});

describe('a stop never expires', () => {
  async function turning(mode, value, goalRegister, parameters) {
    const arm = await runningArm(parameters);
    await arm.call('set_operating_modes', 'waist', { mode });
    arm.command('waist', value);
    await arm.until(() => arm.register(1, goalRegister) > 0);
    return arm;
  }

  it.each([
    ['velocity', 0.5, 'Goal_Velocity', 70],
    ['pwm', 100, 'Goal_PWM', 70],
    ['pwm', 100, 'Goal_PWM', 1000],
  ])('a 0 in %s mode arrives after a cut', async (mode, value, goalRegister, cutMs) => {
    const { command, cutAt, until, register, servo } = await turning(mode, value, goalRegister);
    const mended = cutAt(syncWrites(goalRegister), cutMs);
    command('waist', 0);
    await mended;
    await until(() => register(1, goalRegister) === 0);
    expect(servo(1).hasTorque).toBe(true);
  });

  it.each([
    ['pwm', 'Goal_PWM', 200],
    ['current', 'Goal_Current', 200],
    ['current', 'Goal_Current', 0],
  ])(
    'a joint in %s mode holds its place when the driver ends',
    async (mode, goalRegister, bus_watchdog_ms) => {
      const arm = await turning(mode, 150, goalRegister, { bus_watchdog_ms });
      arm.command('gripper', -250);
      await arm.until(() => arm.register(9, 'Goal_PWM') === -250);
      await arm.runtime.stop();
      const [waistSteps] = arm.shafts();
      expect(arm.register(1, 'Operating_Mode')).toBe(MODE.position);
      expect(Math.abs(arm.register(1, 'Goal_Position') - waistSteps)).toBeLessThan(2);
      expect([arm.servo(1).hasTorque, arm.register(1, 'Bus_Watchdog')]).toEqual([true, 0]);
      expect([arm.register(9, 'Goal_PWM'), arm.register(9, 'Bus_Watchdog')]).toEqual([-250, 0]);
    },
  );

  it.each([
    ['pwm', 'Goal_PWM'],
    ['current', 'Goal_Current'],
  ])('an interrupted %s trajectory leaves no joint turning', async (mode, goalRegister) => {
    const { call, play, until, register, servo, logged } = await runningArm();
    await call('set_operating_modes', 'waist', { mode });
    play(
      'waist',
      [0, 50].map((seconds) => [seconds, { effort: [100] }]),
    );
    await until(() => register(1, goalRegister) > 0);
    servo(6).isPluggedIn = false;
    await logged(/Ended the trajectory/);
    await until(() => register(1, goalRegister) === 0);
  });

  it('a 0 does not wait for a call that works on other joints', async () => {
    const { call, command, until, register, cable, packets } = await runningArm();
    await call('set_operating_modes', 'wrist_rotate', { mode: 'velocity' });
    command('wrist_rotate', 0.3);
    await until(() => register(8, 'Goal_Velocity') > 0);
    cable.replyDelayMs = 2;
    const calling = call('torque_enable', 'arm', { enable: true });
    await packets.next(({ instruction }) => instruction === INSTRUCTIONS.read);
    const countBefore = packets.events.length;
    command('wrist_rotate', 0);
    await until(() => register(8, 'Goal_Velocity') === 0);
    expect(packets.events.length - countBefore).toBeLessThan(8);
    await calling;
  });

  it('the last move of a stream is sent again if it was lost', async () => {
    const { command, cable, reaches } = await runningArm();
    cable.isLost = (packet) => {
      const isFirst = syncWrites('Goal_Position')(packet);
      if (isFirst) cable.isLost = () => false;
      return isFirst;
    };
    command('waist', 1);
    await reaches('waist', 1);
  });

  it('costs no packet in a stream, zeros included', async () => {
    const { call, command, polls, packets } = await runningArm();
    await call('set_operating_modes', 'arm', { mode: 'velocity' });
    const start = packets.events.length;
    for (let step = 1; step <= 20; step++) {
      command('arm', [0.1 + step / 100, 0, 0, 0, 0, 0]);
      await polls(1);
    }
    const sent = packets.events.slice(start);
    // A machine that stalls makes the driver read a few goals back, but not one for each command.
    const isGoalRead = ({ instruction, address }) =>
      instruction === INSTRUCTIONS.read && address === REGISTERS.Goal_Velocity.address;
    expect(sent.filter(isGoalRead).length).toBeLessThan(20);
    expect(sent.filter(syncWrites('Goal_Velocity')).length).toBeLessThanOrEqual(20);
  });
});

describe('what the driver began, it finishes', () => {
  const elbow = ({ register }) =>
    [4, 5].map((id) => [register(id, 'Operating_Mode'), register(id, 'Torque_Enable')]);

  it('after a cut in the middle of a change', async () => {
    const arm = await runningArm();
    const mended = arm.cutAt(writes(4, 'Operating_Mode'), 1000);
    await Promise.all([arm.call('set_operating_modes', 'elbow', { mode: 'velocity' }), mended]);
    await arm.health.next(({ message }) => message === 'Ready');
    expect(elbow(arm)).toEqual(Array(2).fill([MODE.velocity, 1]));
  });

  it("keeps a joint's servos in one mode while the shadow's change is lost", async () => {
    const arm = await runningArm();
    const before = arm.shafts();
    arm.cable.isLost = writes(5, 'Operating_Mode');
    await arm.call('set_operating_modes', 'elbow', { mode: 'velocity' });
    expect(elbow(arm)).toEqual(Array(2).fill([MODE.position, 1]));
    arm.command('elbow', 0.3);
    expect((await arm.health.next()).message).toMatch(/elbow awaits velocity mode/);
    expect(arm.shafts()).toEqual(before);
  });

  it('but gives no torque to a joint that lost its power meanwhile', async () => {
    const arm = await runningArm();
    const mended = arm.cutAt(writes(4, 'Operating_Mode'), 600);
    await arm.call('set_operating_modes', 'elbow', { mode: 'velocity' });
    arm.simulator.powerCycle();
    await mended;
    await arm.logged(/Restored the settings of elbow. Limp/);
    expect(elbow(arm)).toEqual(Array(2).fill([MODE.velocity, 0]));
    expect((await arm.health.next()).message).toMatch(/elbow has lost its torque/);
  });

  it('starts although a write of the torque is lost', async () => {
    const arm = await faultyArm();
    let count = 0;
    const turnsOn = (packet) => writes(1, 'Torque_Enable')(packet) && packet.parameters[2] === 1;
    arm.cable.isLost = (packet) => turnsOn(packet) && count++ === 0;
    await arm.drive();
    expect([count, arm.servo(1).hasTorque]).toEqual([2, true]);
  });

  it('does not drop the arm for a release that was asked long before the link came back', async () => {
    const { call, logged, simulator, servos } = await runningArm();
    simulator.isCut = true;
    await logged(/waist.* (silent|missing|answer)/);
    await call('torque_enable', 'arm', { enable: false });
    const realNow = performance.now.bind(performance);
    const clock = jest.spyOn(performance, 'now').mockImplementation(() => realNow() + 6000);
    afterTest(() => clock.mockRestore());
    simulator.isCut = false;
    await logged(/waist keeps its torque/);
    await logged(/Restored the settings of wrist_rotate/);
    expect(servos.every(({ hasTorque }) => hasTorque)).toBe(true);
  });

  it('lets a remembered cap give way to a lower limit', async () => {
    const { call, register, servo } = await runningArm();
    await call('set_motor_registers', 'waist', { reg: 'Goal_PWM', value: 800 });
    await call('torque_enable', 'waist', { enable: false });
    await call('set_motor_registers', 'waist', { reg: 'PWM_Limit', value: 400 });
    await call('torque_enable', 'waist', { enable: true });
    expect([servo(1).hasTorque, register(1, 'Goal_PWM')]).toEqual([true, 400]);
  });
});

describe('a reading is true or absent', () => {
  it.each([
    ["the driver's own poll", accesses(INSTRUCTIONS.syncRead, 254, 'Hardware_Error_Status')],
    ["the service's read", accesses(INSTRUCTIONS.read, 1, 'Present_Temperature')],
  ])('when replies fall behind at %s', async (_start, isStart) => {
    const { call, cable, logs } = await runningArm();
    const values = new Set();
    for (let lag = 0; lag < 5; lag++) {
      let isOver = false;
      cable.isLost = (packet) => {
        if (!isStart(packet)) return false;
        cable.isLost = () => false;
        cable.replyDelayMs = 50;
        setTimeout(() => {
          cable.replyDelayMs = 0;
          isOver = true;
        }, 100);
        return false;
      };
      while (!isOver) {
        const response = await call('get_motor_registers', 'waist', { reg: 'Present_Temperature' });
        for (const value of response.values) values.add(value);
      }
    }
    expect([...values]).toEqual([36]);
    expect(logs.events.join()).not.toMatch(/hardware error/);
  });

  it('two silent servos do not make sound ones look missing', async () => {
    const { servo, health, logs } = await runningArm();
    servo(1).isPluggedIn = false;
    servo(2).isPluggedIn = false;
    await health.next(({ message }) => message === 'waist (ID 1): silent; shoulder (ID 2): silent');
    expect(logs.events.filter((text) => text.includes('is missing'))).toHaveLength(2);
  });
});

describe('under either reading of what is unconfirmed', () => {
  it.each([true, false])(
    'torque does not pull a joint to its limit (old goals kept: %s)',
    async (keepsOldGoals) => {
      const arm = await faultyArm();
      const { call, states } = await arm.drive();
      await call('torque_enable', 'shoulder', { enable: false });
      for (const id of [2, 3]) {
        arm.servo(id).keepsOldGoals = keepsOldGoals;
        arm.servo(id).shaft -= 200;
      }
      const before = arm.shafts();
      await call('torque_enable', 'shoulder', { enable: true });
      await states.take(states.events.length + 30);
      expect(arm.shafts()).toEqual(before);
      expect([arm.servo(2).hasTorque, arm.register(2, 'Min_Position_Limit')]).toEqual([true, 819]);
    },
  );

  it('no goal wakes a released joint', async () => {
    const { call, command, polls, servo } = await runningArm();
    await call('set_operating_modes', 'waist', { mode: 'velocity' });
    await call('torque_enable', 'waist', { enable: false });
    await call('set_motor_registers', 'waist', { reg: 'Drive_Mode', value: 8 });
    const { engagements } = servo(1).counts;
    command('waist', 0.5);
    command('waist', 0);
    await call('set_motor_registers', 'waist', { reg: 'Goal_PWM', value: 300 });
    await polls(10);
    expect([servo(1).hasTorque, servo(1).counts.engagements]).toEqual([false, engagements]);
    await call('torque_enable', 'waist', { enable: true });
    expect(servo(1).registers.get('Goal_PWM')).toBe(300);
  });
});

it("feeds the servos' watchdog when update_rate is lowered far below it", async () => {
  const { user, packets, register, states } = await runningArm({ bus_watchdog_ms: 1000 });
  expect(await tuning(user, '/xs_sdk').set('update_rate', 0.01)).toBe('');
  const stateCount = states.events.length;
  // At twelve checks a second, these take longer than the watchdog waits.
  await packets.take(packets.events.length + 20);
  expect(states.events.length - stateCount).toBeLessThanOrEqual(1);
  expect(register(1, 'Bus_Watchdog')).toBe(50);
});
