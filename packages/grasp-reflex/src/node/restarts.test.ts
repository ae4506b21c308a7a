// The touch processor and the reflex each get a runtime of their own, as if in a process, so that they can be restarted.
import { ftpHandNode } from '@taxelkit/inspire-ftp-hand';
import { HandCtrl, HandState, HandTouch } from '@taxelkit/inspire-hand-msgs';
import { JointSingleCommand, OperatingModes, RobotInfo } from '@taxelkit/interbotix-xs-msgs';
import { xsSdkNode } from '@taxelkit/interbotix-xs-sdk';
import { Runtime } from '@taxelkit/ros-runtime';
import { Float64MultiArray, GripperCommandAction, JointState, Trigger } from '@taxelkit/standard-msgs';
import { GraspState, Touch } from '@taxelkit/taxelkit-msgs';
import { startNodes, useFakeTime } from '@taxelkit/testing';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { graspReflexNode } from '../index.js';

const CAP_NEWTONS = 10;
const TAXEL_COUNT = 4;
const FRAME_MS = 25;
/** A new process is found only after this long, which is after its pads have zeroed. */
const SLOW_DISCOVERY_MS = 600;

const TYPES = {
  x_taxel_2f: XTaxelSensorTArray,
  joint_states: JointState,
  touch: Touch,
  'gripper_controller/commands': Float64MultiArray,
  'commands/joint_single': JointSingleCommand,
  'inspire_hand/r/touch': HandTouch,
  'inspire_hand/r/state': HandState,
  'inspire_hand/r/ctrl': HandCtrl,
};
/** The topics that fall silent while these are down. */
const OUTPUTS = {
  bridge: ['x_taxel_2f'],
  driver: ['joint_states', 'inspire_hand/r/touch', 'inspire_hand/r/state'],
};

let run;
beforeEach(() => {
  run = useFakeTime(jest);
});
const pass = (durationMs) => jest.advanceTimersByTimeAsync(durationMs);

/** Two XELA pads that bear `normalNewtons()`, and the weight in `load`. */
function addSkin(user, normalNewtons) {
  const skin = user.createPublisher(XTaxelSensorTArray, 'x_taxel_2f');
  const load = { shearNewtons: 0 };
  let frameCount = 0;
  user.createTimer({ periodMs: FRAME_MS }, () => {
    frameCount += 1;
    const noise = 0.001 * (frameCount % 3);
    const y = Math.min(load.shearNewtons, normalNewtons()) / TAXEL_COUNT;
    const force = { x: noise, y, z: normalNewtons() / TAXEL_COUNT + noise };
    const module = (sensor_pos) => ({
      model: 'uSPa22',
      sensor_pos,
      time: (frameCount * FRAME_MS) / 1000,
      taxels: Array(TAXEL_COUNT).fill({ x: 30_000, y: 30_000, z: 30_000 }),
      forces: Array(TAXEL_COUNT).fill(force),
    });
    skin.publish({ x_modules: [module(1), module(2)] });
  });
  return load;
}

/** Each starts a device around an object. `grip` is the true force, and `limit` is the most that is right. */
const DEVICES = {
  async position() {
    const { user } = await run(startNodes(Runtime));
    const finger = { positionM: 0.04, goalM: 0.04 };
    const joints = user.createPublisher(JointState, 'joint_states');
    user.subscribe(Float64MultiArray, 'gripper_controller/commands', ({ data }) => (finger.goalM = data[0]));
    user.createTimer({ periodMs: FRAME_MS }, () => {
      finger.positionM += Math.max(-0.001, Math.min(0.001, 0.5 * (finger.goalM - finger.positionM)));
      joints.publish({ name: ['gripper_joint'], position: [finger.positionM] });
    });
    const grip = () => 3000 * Math.max(0, 0.034 - finger.positionM);
    return { user, grip, limit: CAP_NEWTONS, load: addSkin(user, grip), parameters: {} };
  },
  async interbotix() {
    const { user, listen } = await run(
      startNodes(Runtime, [xsSdkNode, { robot_model: 'wx250s', port: 'sim' }]),
    );
    const mode = { cmd_type: 'single', name: 'gripper', mode: 'linear_position', profile_type: 'velocity' };
    await run(user.callService(OperatingModes, 'set_operating_modes', mode));
    user
      .createPublisher(JointSingleCommand, 'commands/joint_single')
      .publish({ name: 'gripper', cmd: 0.0739 });
    const fingers = listen(
      JointState,
      'joint_states',
      ({ name, position }) => position[name.indexOf('left_finger')],
    );
    await run(fingers.find((positionM) => positionM > 0.0368));
    const grip = () => 2000 * Math.max(0, 0.033 - fingers.events.at(-1));
    return {
      user,
      grip,
      limit: CAP_NEWTONS,
      load: addSkin(user, grip),
      parameters: { gripper: 'interbotix' },
    };
  },
  async inspire_ftp() {
    const hand = [ftpHandNode, { ip: 'sim', unitree_dds: false, sim_object_angle: 930 }];
    const { user, listen } = await run(startNodes(Runtime, hand));
    const grams = listen(HandState, 'inspire_hand/r/state', ({ force_act }) => force_act[3]).events;
    // This hand feels no shear, so it keeps its lightest grip of about 170 g.
    const parameters = { gripper: 'inspire_ftp', max_force: 60_000, pads: ['fingerfour_top'] };
    return { user, grip: () => grams.at(-1), limit: 260, load: {}, parameters };
  },
};

async function startChain(kind) {
  const device = await DEVICES[kind]();
  const silentTopics = new Set();
  const relay = (from, to, topic) => {
    const publisher = to.createPublisher(TYPES[topic], topic);
    from.subscribeCdr(TYPES[topic], topic, (cdr) => silentTopics.has(topic) || publisher.publishCdr(cdr));
  };
  const startProcess = async (node, inputs, outputs) => {
    const process = await run(startNodes(Runtime, node));
    for (const topic of inputs) relay(device.user, process.user, topic);
    for (const topic of outputs) relay(process.user, device.user, topic);
    return process;
  };
  const starters = {
    processor: () =>
      startProcess([touchProcessorNode, {}], ['x_taxel_2f', 'inspire_hand/r/touch'], ['touch']),
    async reflex() {
      const commands = ['gripper_controller/commands', 'commands/joint_single', 'inspire_hand/r/ctrl'];
      const readings = ['touch', 'joint_states', 'inspire_hand/r/state'];
      const reflex = await startProcess([graspReflexNode, device.parameters], readings, commands);
      const askArm = (request) => device.user.callService(RobotInfo, 'get_robot_info', request);
      reflex.user.createService(RobotInfo, 'get_robot_info', askArm);
      return reflex;
    },
  };
  const processes = { processor: await starters.processor(), reflex: await starters.reflex() };
  await pass(600);

  const call = (part, service) => run(processes[part].user.callService(Trigger, service, {}));
  return {
    ...device,
    order: (name) => call('reflex', `grasp_reflex/${name}`),
    nextState: () => run(processes.reflex.listen(GraspState, 'grasp_reflex/state').next()),
    tare: () => call('processor', 'tare'),
    sendGoal: (position) =>
      run(
        processes.reflex.user.sendGoal(GripperCommandAction, 'grasp_reflex/gripper_cmd', {
          command: { position },
        }),
      ),
    async restart(parts, discoveryMs) {
      const stopped = parts.filter((part) => part in processes);
      for (const topic of parts.flatMap((part) => OUTPUTS[part] ?? [])) silentTopics.add(topic);
      for (const part of stopped) await run(processes[part].runtime.stop());
      await pass(400);
      silentTopics.clear();
      if (stopped.length > 0 && discoveryMs > 0) silentTopics.add('touch');
      for (const part of stopped) processes[part] = await starters[part]();
      await pass(discoveryMs);
      silentTopics.clear();
    },
  };
}

/** Whatever `disturb` does, the object stays held under the limit. Gives whether the reflex then took up the grasp. */
async function holdThrough(kind, disturb) {
  const chain = await startChain(kind);
  const { grip, limit, load, order } = chain;
  const graspAndLoad = async (shearNewtons) => {
    const { success } = await order('grasp');
    load.shearNewtons = shearNewtons;
    await pass(1500);
    expect(grip()).toBeLessThan(limit);
    expect(grip()).toBeGreaterThan(0.4 * limit);
    return success;
  };
  expect(await graspAndLoad(1.8)).toBe(true);
  await disturb(chain);
  await pass(500);
  const hasResumed = await graspAndLoad(4);

  await order('release');
  await pass(900);
  expect(await graspAndLoad(4)).toBe(true);
  return hasResumed;
}

const PARTS = ['bridge', 'processor', 'reflex', 'driver'];
const everySubset = PARTS.reduce((sets, part) => [...sets, ...sets.map((set) => [...set, part])], [[]]).slice(
  1,
);

it.each([
  ...everySubset.map((parts) => ['position', parts, SLOW_DISCOVERY_MS]),
  ['position', ['processor'], 0],
  ['position', ['processor', 'reflex'], 0],
  ['interbotix', PARTS, SLOW_DISCOVERY_MS],
  ['inspire_ftp', PARTS, SLOW_DISCOVERY_MS],
  ['inspire_ftp', ['processor'], SLOW_DISCOVERY_MS],
  ['inspire_ftp', ['driver'], 0],
])(
  '%s keeps its cap and its object through a restart of %j, found after %d ms',
  async (kind, parts, discoveryMs) => {
    const hasResumed = await holdThrough(kind, (chain) => chain.restart(parts, discoveryMs));
    expect(hasResumed).toBe(!parts.includes('processor') && !parts.includes('reflex'));
  },
);

it.each(Object.keys(DEVICES))('%s keeps its cap and its object through a tare', async (kind) => {
  expect(await holdThrough(kind, (chain) => chain.tare())).toBe(false);
});

it('reports no force while its zero may hide a load', async () => {
  const { order, restart, nextState } = await startChain('position');
  await order('grasp');
  await pass(1500);
  expect((await nextState()).grip_force).toBeGreaterThan(0.5);
  await restart(PARTS, SLOW_DISCOVERY_MS);
  await pass(500);
  expect(await nextState()).toMatchObject({ grip_force: NaN, shear_force: NaN });
});

it('does not take the goal that grasped for an order to open, when it comes again after a restart', async () => {
  const { grip, sendGoal, restart } = await startChain('position');
  const passedGoalM = 0.037;
  expect(await sendGoal(passedGoalM)).toMatchObject({ result: { stalled: true } });
  await restart(['reflex'], 0);
  await pass(100);
  expect(await sendGoal(passedGoalM)).toMatchObject({ status: 'aborted' });
  expect(grip()).toBeGreaterThan(1);
  expect(await sendGoal(0.04)).toMatchObject({ status: 'succeeded' });
});
