import { JointSingleCommand, OperatingModes } from '@taxelkit/interbotix-xs-msgs';
import { xsSdkNode } from '@taxelkit/interbotix-xs-sdk';
import { Runtime } from '@taxelkit/ros-runtime';
import { JointState, Trigger } from '@taxelkit/standard-msgs';
import { GraspState, Touch } from '@taxelkit/taxelkit-msgs';
import { startNodes, useFakeTime } from '@taxelkit/testing';
import { graspReflexNode } from '../index.js';

/** The left finger meets the object here. The simulated servo feels no object, so the pads are worked out from its place. */
const TOUCH_AT_M = 0.028;
const STIFFNESS_N_PER_M = 2000;

async function startArm(parameters = {}) {
  const run = useFakeTime(jest);
  const arm = [xsSdkNode, { robot_model: 'wx250s', port: 'sim' }];
  const reflex = [graspReflexNode, { gripper: 'interbotix', ...parameters }];
  const { user, listen } = await run(startNodes(Runtime, arm, reflex));
  const touches = user.createPublisher(Touch, 'touch');
  const world = { fingerM: NaN, newtons: 0, hasObject: false };
  user.subscribe(JointState, 'joint_states', ({ name, position }) => {
    world.fingerM = position[name.indexOf('left_finger')];
    world.newtons = world.hasObject ? STIFFNESS_N_PER_M * Math.max(0, TOUCH_AT_M - world.fingerM) : 0;
    const pad = { unit: 'N', in_contact: world.newtons > 0, normal_load: world.newtons };
    touches.publish({ source: '/x_taxel_2f', pads: ['left', 'right'].map((name) => ({ ...pad, name })) });
  });
  const states = listen(GraspState, 'grasp_reflex/state');
  const commands = listen(JointSingleCommand, 'commands/joint_single').events;
  const pass = (durationMs) => jest.advanceTimersByTimeAsync(durationMs);
  await pass(100);
  const call = (name) => run(user.callService(Trigger, `grasp_reflex/${name}`, {}));
  const request = { cmd_type: 'single', name: 'gripper', profile_type: 'velocity' };
  return {
    world,
    commands,
    pass,
    call,
    setMode: (mode) => run(user.callService(OperatingModes, 'set_operating_modes', { ...request, mode })),
    until: (wanted) => run(states.next(({ state }) => state === wanted)),
  };
}

const IN_RADIANS = { joint: 'gripper', open_position: 1.2, closed_position: -0.3 };

it.each([
  ['linear_position', {}],
  ['position', IN_RADIANS],
])('opens, grips and opens again in %s mode', async (mode, parameters) => {
  const { world, pass, call, setMode, until } = await startArm(parameters);
  await setMode(mode);
  expect(await call('release')).toMatchObject({ success: true });
  await pass(800);
  const openM = world.fingerM;
  expect(openM).toBeCloseTo(0.0368, 3);

  world.hasObject = true;
  expect(await call('grasp')).toMatchObject({ success: true });
  await until('holding');
  await pass(500);
  expect(world.newtons).toBeGreaterThan(1);
  expect(world.newtons).toBeLessThan(3);
  await call('release');
  await pass(800);
  expect(world.fingerM).toBeCloseTo(openM, 4);
});

it.each([
  ['pwm', {}, /pwm mode.*ros2 service call \/set_operating_modes .*mode: linear_position/],
  ['position', {}, /need linear_position/],
  ['linear_position', IN_RADIANS, /need position/],
  ['linear_position', { open_position: 1.2, closed_position: -0.3 }, /joint:=gripper/],
  ['linear_position', { joint: 'right_finger' }, /must be left_finger/],
  ['linear_position', { motor: 'claw' }, /no motor claw/],
])('sends nothing in %s mode with %j', async (mode, parameters, reason) => {
  const { commands, pass, call, setMode } = await startArm(parameters);
  await setMode(mode);
  for (const order of ['grasp', 'release'])
    expect(await call(order)).toEqual({ success: false, message: expect.stringMatching(reason) });
  await pass(200);
  expect(commands).toEqual([]);
});

it('faults and falls silent when the mode changes during a grasp', async () => {
  const { commands, pass, call, setMode, until } = await startArm();
  await setMode('linear_position');
  await call('release');
  await pass(800);
  expect(await call('grasp')).toMatchObject({ success: true });
  await setMode('pwm');
  const { reason } = await until('fault');
  expect(reason).toMatch(/pwm mode/);
  const commandCount = commands.length;
  await pass(300);
  expect(commands).toHaveLength(commandCount);
});
