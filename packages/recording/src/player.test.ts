import { Runtime } from '@taxelkit/ros-runtime';
import {
  Float64MultiArray,
  JointState,
  Odometry,
  String as Text,
  TFMessage,
  Twist,
} from '@taxelkit/standard-msgs';
import { scratchFolder, startNodes } from '@taxelkit/testing';
import { FORMATS, joints, message } from '../test/bags.js';
import { preparePlayback } from './index.js';

const profiles = (...durabilities) =>
  durabilities.map((durability) => `- history: 3\n  depth: 0\n  durability: ${durability}\n`).join('');

describe.each(FORMATS)('playing a .%s bag', (ending, write) => {
  async function prepare(messages, options) {
    const nodes = await startNodes(Runtime);
    const folder = scratchFolder({ [`a.${ending}`]: await write(messages) });
    return { ...nodes, play: await preparePlayback(nodes.user, folder, options) };
  }

  it('plays what a device describes as a reading, and no command that resembles one', async () => {
    const Pad = { typeName: 'my_msgs/msg/Pad', definition: 'float32 load', defaults: () => ({ load: 0 }) };
    const channels = [
      { role: 'touch', type: Pad },
      { role: 'state', type: JointState },
    ];
    const { runtime } = await prepare(
      [
        message(Pad, '/pad', {}),
        message(JointState, '/hands/forces', {}),
        message(JointState, '/joint_commands', {}),
        message(Float64MultiArray, '/left/hands/forces', {}),
      ],
      { devices: [{ channels }] },
    );
    expect([...runtime.publishedTopics().keys()].sort()).toEqual(['/hands/forces', '/pad']);
  });

  async function heardLate(user, type, topic) {
    const heard = [];
    user.subscribe(type, topic, (value) => heard.push(value), { durability: 'transient_local', depth: 100 });
    await new Promise(setImmediate);
    return heard;
  }

  it.each([
    [profiles(1), ['B2']],
    [profiles('transient_local'), ['B2']],
    [profiles(1, 1), ['A', 'B', 'B2']],
    [profiles('volatile', 'transient_local'), ['A', 'B', 'B2']],
    [profiles(2), []],
    ['', []],
    ['{[ no YAML', []],
  ])('with the QoS %j keeps %j for a late subscriber', async (qos, kept) => {
    const messages = ['A', 'B', 'B2'].map((data) => message(Text, '/say', { data }, 0n, qos));
    const { user, play } = await prepare(messages, { topics: ['/say'] });
    await play();
    const heard = await heardLate(user, Text, '/say');
    expect(heard.map(({ data }) => data)).toEqual(kept);
  });

  it('brings transforms and odometry, but no command', async () => {
    const transform = (frame) => ({ transforms: [{ child_frame_id: frame }] });
    const { runtime, user, play } = await prepare([
      message(TFMessage, '/tf_static', transform('camera'), 0n, profiles(1)),
      message(TFMessage, '/tf_static', transform('lidar'), 0n, profiles(1)),
      message(TFMessage, '/tf', transform('base')),
      message(Odometry, '/odom', {}),
      message(Twist, '/cmd_vel', {}, 0n, profiles(1)),
    ]);
    await play();
    expect([...runtime.publishedTopics().keys()].sort()).toEqual(['/odom', '/tf', '/tf_static']);
    const heard = await heardLate(user, TFMessage, '/tf_static');
    expect(heard.map(({ transforms }) => transforms[0].child_frame_id)).toEqual(['camera', 'lidar']);
    // A gateway's client gets one message from each publisher.
    expect(user.graph.offeredQos('/tf_static')).toHaveLength(2);
  });

  it('publishes no message that cannot be decoded', async () => {
    const torn = { ...joints(1), data: joints(1).data.subarray(0, 22) };
    const { user, logs, play } = await prepare([joints(0), torn, joints(2)]);
    const heard = [];
    user.subscribeCdr(JointState, '/joint_states', (cdr) => heard.push([...cdr]));
    await play();
    expect(heard).toEqual([[...joints(0).data], [...joints(2).data]]);
    expect(logs.events).toEqual([expect.stringMatching(/Lost 1 message$/)]);
  });
});
