import { HandState } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { startNodes } from '@taxelkit/testing';
import { ftpHandNode } from './node.js';
import { ftpParameters } from './parameters.js';
import { planWiring } from './wiring.js';
import { topicNames } from './topic-names.js';

/** Resolves the parameters as the driver does, but only plans: nothing is opened. */
async function plan(...assignments) {
  const rosArguments = assignments.flatMap((assignment) => ['-p', assignment]);
  const runtime = await Runtime.create({ backend: 'embedded', rosArguments });
  const planner = { ...ftpHandNode, setup: (node, given) => planWiring(given, node.givenParameters) };
  const [{ link }] = await runtime.add(planner).finally(() => runtime.stop());
  return link.serialPort ?? 'TCP';
}

it.each([
  [['serial_port:=/dev/ttyUSB0'], '/dev/ttyUSB0'],
  [['serial_port:=/dev/ttyUSB1'], '/dev/ttyUSB1'],
  [['right_serial_port:=/dev/ttyUSB0'], '/dev/ttyUSB0'],
  [[], 'TCP'],
  [['serial_port:=/dev/ttyUSB0', 'ip:=127.0.0.1'], 'TCP'],
  [['serial_port:=/dev/ttyUSB0', 'use_serial:=false'], 'TCP'],
])('plans %j as %s', async (assignments, expected) => {
  expect(await plan(...assignments)).toBe(expected);
});

it.each([
  ['', 'r', 'r'],
  ['Gripper_A', 'Gripper_A', 'Gripper_A'],
  ['2', '2', 'hand_2'],
  ['g1/left-hand', 'g1/left-hand', 'g1_left_hand'],
])('names the topics for the suffix %j', (topic_suffix, suffix, rosPart) => {
  const names = topicNames('r', ftpParameters.parse({ topic_suffix }));
  expect(names).toEqual({ suffix, rosBase: `inspire_hand/${rosPart}` });
});

it('keeps the topics of two hands apart', async () => {
  const start = (given) =>
    startNodes(Runtime, [ftpHandNode, { ip: 'sim', side: 'both', unitree_dds: false, ...given }]);
  await expect(start({ topic_suffix: 'a' })).rejects.toThrow(/move the other/);
  await expect(start({ left_topic_suffix: 'a/b', right_topic_suffix: 'a_b' })).rejects.toThrow(
    /move the other/,
  );
  const { listen } = await start({ left_topic_suffix: '2' });
  await Promise.all(['r', 'hand_2'].map((name) => listen(HandState, `/inspire_hand/${name}/state`).next()));
});
