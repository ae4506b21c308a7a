import { findChannel } from '@taxelkit/device-kit/internal';
import { Runtime } from '@taxelkit/ros-runtime';
import { JointState } from '@taxelkit/standard-msgs';
import { startNodes, useFakeTime } from '@taxelkit/testing';
import { DEVICES } from './index.js';

const nodes = DEVICES.flatMap((device) => device.nodes);
const byName = (readings) => Object.fromEntries(readings.map(({ name, values }) => [name, values[0]]));

it('gives no two devices or executables the same name', () => {
  for (const names of [DEVICES.map(({ name }) => name), nodes.map(({ executable }) => executable)])
    expect([...new Set(names)]).toEqual(names);
});

it.each(nodes)('loads $executable under that name', async ({ executable, load }) => {
  expect((await load()).executable).toBe(executable.replace(/\.py$/, ''));
});

describe('the way back from goals to commands', () => {
  const ftp = [
    'inspire_hand_driver',
    { ip: 'sim', unitree_dds: false },
    '/inspire_hand/r/ctrl',
    '/inspire_hand/r/state',
  ];
  it.each([
    ['rh56_driver', { serial_port: 'sim' }, '/hands/cmd', '/hands/state', 'left_ring', 1, 0.1],
    [...ftp, 'index', 400, 30],
    [
      'xs_sdk',
      { port: 'sim', robot_model: 'px100' },
      '/commands/joint_single',
      '/joint_states',
      'waist',
      0.3,
      0.02,
    ],
  ])(
    'moves one joint of %s, and no other',
    async (executable, parameters, goalTopic, stateTopic, joint, goal, margin) => {
      const definition = await nodes.find((node) => node.executable === executable).load();
      const run = useFakeTime(jest);
      const { runtime, user, listen } = await run(startNodes(Runtime, [definition, parameters]));
      const stateType = runtime.publishedTopics().get(stateTopic);
      const readJointState = ({ name, position }) =>
        name.map((own, index) => ({ name: own, values: [position[index]] }));
      const read =
        stateType === JointState ? readJointState : findChannel(DEVICES, stateTopic, stateType).read;
      const states = listen(stateType, stateTopic, (message) => byName(read(message)));
      const before = await run(
        states.find((state) => Object.values(state).every(Number.isFinite) && joint in state),
      );

      const channel = findChannel(DEVICES, goalTopic, { typeName: user.graph.topics().get(goalTopic) });
      const publisher = user.createPublisher(channel.type, goalTopic);
      for (const command of channel.toCommands(new Map([[joint, goal]]))) publisher.publish(command);

      const after = await run(states.find((state) => Math.abs(state[joint] - goal) < margin));
      const moved = Object.keys(before).filter((name) => Math.abs(after[name] - before[name]) > margin);
      expect(moved).toEqual([joint]);
    },
  );
});
