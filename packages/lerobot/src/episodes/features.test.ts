import { jointReadings } from '@taxelkit/device-kit';
import { HandCtrl, HandState, HandTouch, MotorCmds, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { JointGroupCommand, JointTrajectoryCommand } from '@taxelkit/interbotix-xs-msgs';
import { Float32MultiArray, Float64MultiArray, Image, JointState } from '@taxelkit/standard-msgs';
import { Touch } from '@taxelkit/taxelkit-msgs';
import { SensStream, XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { at, camera, exported, greyImage, ramps, single, stream } from '../../test/episodes.js';
import { frameTimeNs, gridBetween } from './time.js';

const STATE = 'observation.state';
const ARM = ['waist', 'elbow', 'gripper', 'left_finger'];
const group = (timeMs, cmd, namespace = '') =>
  at(timeMs, JointGroupCommand, `${namespace}/commands/joint_group`, { name: 'arm', cmd });

describe('the grid', () => {
  it('runs while all sensors do, and takes a message at its time but not a nanosecond later', async () => {
    const commands = [single(0, 'a', 1), single(125, 'a', 2), single(225.000001, 'a', 3)];
    const { column } = await exported([
      [ramps('/joint_states', ['a'], 0, 600), camera('/cam', 4, 25, 425), commands],
    ]);
    expect(column(STATE)).toEqual([20, 120, 220, 320, 420]);
    expect(column('action')).toEqual([1, 2, 2, 3, 3]);
  });

  it('does not drift, and keeps a frame that falls on the end', () => {
    const grid = gridBetween(5n, 3600_033_333_338n, 30);
    expect(grid.frameCount).toBe(108_002);
    expect(frameTimeNs(grid, 108_000)).toBe(3600_000_000_005n);
    expect(gridBetween(5n, 3600_033_333_337n, 30).frameCount).toBe(108_001);
  });

  it('starts when every command topic has begun, or on request with the sensors', async () => {
    const episode = [ramps('/joint_states', ARM, 0, 4000), group(200, [1, 2]), single(3000, 'gripper', 7)];
    const waiting = await exported([episode]);
    expect(waiting.column(STATE)[0][0]).toBe(3000);
    expect(waiting.column('action')[0]).toEqual([1, 2, 7]);

    const whole = await exported([episode], { startWithSensors: true });
    const actions = whole.column('action');
    expect([actions[0], actions[2], actions.at(-1)]).toEqual([
      [0, 10_000, 20_000],
      [1, 2, 20_200],
      [1, 2, 7],
    ]);
  });
});

describe('joints', () => {
  it('joins publishers that share a topic, and mends the order', async () => {
    const swapping = stream(JointState, '/joint_states', (timeMs) =>
      timeMs < 500 ? { name: ['b', 'a'], position: [2, 1] } : { name: ['a', 'b'], position: [1, 2] },
    );
    const tool = (fromMs) =>
      stream(JointState, '/joint_states', () => ({ name: ['tool'], position: [3] }), fromMs, fromMs + 1000);
    const { features, column } = await exported([
      [tool(-5), swapping],
      [tool(5), swapping.slice(50)],
    ]);
    expect(features[STATE].names).toEqual(['b', 'a', 'tool']);
    expect(new Set(column(STATE).map(String))).toEqual(new Set(['2,1,3']));
  });

  it("takes ALOHA's followers as the state, and their commands or else the leaders as the action", async () => {
    const arms = ['/leader_right', '/follower_right', '/leader_left', '/follower_left'];
    const states = arms.map((arm) => ramps(`${arm}/joint_states`, ['waist', 'elbow']));
    const names = (side) => [
      `${side}_left.waist`,
      `${side}_left.elbow`,
      `${side}_right.waist`,
      `${side}_right.elbow`,
    ];
    const commands = arms.map((arm, index) => group(0, [index, 9], arm));
    const commanded = await exported([[...states, commands]]);
    expect(commanded.features[STATE].names).toEqual(names('follower'));
    expect(commanded.features.action.names).toEqual(names('follower'));
    expect(commanded.column('action')[0]).toEqual([3, 9, 1, 9]);
    expect(commanded.printed).toContain("Left out /leader_left/joint_states: it is a leader's state");
    expect((await exported([states])).features.action.names).toEqual(names('leader'));

    const chosen = await exported([[...states, commands]], {
      state: ['follower_left/joint_states'],
      action: ['/leader_left/joint_states'],
    });
    expect(chosen.features.action.names).toEqual(['waist', 'elbow']);
    expect(chosen.column('action')[1]).toEqual([100, 10_100]);
  });

  it("names a group's values in the driver's order, although the states are sorted by name", async () => {
    const { features, column } = await exported([
      [ramps('/joint_states', ['elbow', 'gripper', 'waist']), group(0, [1, 2])],
    ]);
    expect(features.action.names).toEqual(['elbow', 'waist']);
    expect(column('action')[0]).toEqual([2, 1]);
  });

  it('has a column for each joint that any episode commands', async () => {
    const states = ramps('/joint_states', ARM);
    const { features, column, printed } = await exported([
      [states, single(800, 'gripper', -350)],
      [states, single(900, 'waist', 1)],
    ]);
    expect(features.action.names).toEqual(['waist', 'gripper']);
    expect(column('action')).toEqual([
      [800, -350],
      [900, -350],
      [1000, -350],
      [1, 20_900],
      [1, 21_000],
    ]);
    expect(printed).toContain('e0.mcap: until a command comes, the measured position is the action of waist');
  });

  it('plays a trajectory as the driver does, until a command takes over', async () => {
    const trajectory = (timeMs, goals) => {
      const points = goals.map((goal, index) => ({
        positions: [goal, -goal],
        time_from_start: { sec: 0, nanosec: index * 2e8 },
      }));
      const command = { cmd_type: 'group', name: 'arm', traj: { joint_names: ['elbow', 'waist'], points } };
      return at(timeMs, JointTrajectoryCommand, '/commands/joint_trajectory', command);
    };
    const commands = [trajectory(0, [9, 1, 2, 3, 4]), trajectory(100, [8, 8]), single(550, 'waist', 5)];
    const { column } = await exported([[ramps('/joint_states', ARM, 0, 700), commands]], {
      startWithSensors: true,
    });
    expect(column('action').join(' ')).toBe('-1,1 -1,1 -2,2 -2,2 -3,3 -3,3 5,3 5,3');
  });

  it("holds the hands' joints that a command leaves alone, and leaves out an absent hand", async () => {
    const rh56 = (values) => Array.from({ length: 12 }, (_, index) => ({ q: values[index] ?? NaN }));
    const ftp = (timeMs, mode, first, second) =>
      at(timeMs, HandCtrl, '/inspire_hand/r/ctrl', {
        mode,
        angle_set: [first, second, -1, -1, -1, -1],
        speed_set: [9, 9, 9, 9, 9, 9],
      });
    const { features, column } = await exported([
      [
        stream(MotorStates, '/hands/state', () => ({ motor_states: rh56([3, 3, 3, 3, 3, 3]) }), 0, 300),
        ramps('/hands/joint_states', ['right_pinky'], 0, 300),
        stream(JointState, '/hands/forces', () => ({ name: ['right_pinky'], effort: [1] }), 0, 300),
        stream(
          HandState,
          '/inspire_hand/r/state',
          () => ({ angle_act: [900, 901, 902, 903, 904, 905] }),
          0,
          300,
        ),
        at(0, MotorCmds, '/hands/cmd', { motor_commands: rh56([1]) }),
        at(200, MotorCmds, '/hands/cmd', { motor_commands: rh56([NaN, 2]) }),
        [ftp(0, 1, 10, -1), ftp(100, 8, 0, 0), ftp(200, 9, -1, 20)],
      ],
    ]);
    expect(column(STATE)[0]).toEqual([3, 3, 3, 3, 3, 3, 900, 901, 902, 903, 904, 905]);
    expect(features.action.names).toEqual(['right_pinky', 'right_ring', 'pinky', 'ring']);
    expect(column('action').join(' ')).toBe('1,3,10,901 1,3,10,901 1,2,10,20 1,2,10,20');
  });

  it("keeps an arm's joint states beside the hands' remapped state", async () => {
    const hands = stream(MotorStates, '/hand_state', () => ({ motor_states: Array(6).fill({ q: 1 }) }));
    const { features } = await exported([[hands, ramps('/joint_states', ARM)]]);
    expect(features[STATE].names.slice(6)).toEqual(ARM);
  });

  it('warns of a feature of one number, and on request pads only that', async () => {
    const episode = [ramps('/joint_states', ['a', 'b']), single(0, 'a', 7)];
    const plain = await exported([episode]);
    expect(plain.printed).toContain('one number: action. --pad-scalars');

    const { features, column, printed } = await exported([episode], { padScalars: true });
    expect(features.action.names).toEqual(['a', 'padding']);
    expect(column('action')[1]).toEqual([7, 0]);
    expect(column(STATE)[1]).toEqual([100, 10_100]);
    expect(printed).not.toContain('--pad-scalars');
  });

  it('says so if the joint states hold no positions', async () => {
    const speeds = stream(JointState, '/joint_states', () => ({ name: ['wheel'], velocity: [1] }));
    const { printed } = await exported([[speeds, camera('/cam')]]);
    expect(printed).toContain('Left out /joint_states: it holds no positions');
    expect(printed).toContain('The dataset has no observation.state');
  });

  it("takes the reflex's goals, but no other list of numbers", async () => {
    const list = (topic) => at(0, Float64MultiArray, topic, { data: [0.25] });
    const { features, column } = await exported([
      [
        ramps('/joint_states', ['lift', 'gripper_joint']),
        list('/gripper_controller/commands'),
        list('/debug'),
      ],
    ]);
    expect(features.action.names).toEqual(['gripper_joint']);
    expect(column('action')[10]).toBe(0.25);
  });
});

describe('touch and cameras', () => {
  it('keeps raw counts and forces apart, with the modules in order', async () => {
    const module = (sensor_pos, forces = []) => ({
      sensor_pos,
      taxels: [{ x: sensor_pos, y: 32_768, z: 65_535 }],
      forces,
    });
    const force = [{ x: 0.5, y: -1, z: 2 }];
    const { features, column } = await exported(
      [
        [
          stream(XTaxelSensorTArray, '/x_taxel_2f', () => ({
            x_modules: [module(2, force), module(1, force)],
          })),
          stream(SensStream, '/xServTopic', () => ({ sensors: [module(7)] })),
          stream(HandTouch, '/hand/touch', () => ({ fingerone_tip_touch: [1, 2, 3, 4, 5, 6, 7, 8, 4095] })),
        ],
      ],
      { environmentState: true },
    );
    expect(column('observation.tactile.x_taxel_2f')[0]).toEqual([1, 32_768, 65_535, 2, 32_768, 65_535]);
    expect(column('observation.tactile.x_taxel_2f.forces')[0]).toEqual([0.5, -1, 2, 0.5, -1, 2]);
    expect(features['observation.tactile.xServTopic'].names).toEqual([
      'sensor_7.0.x',
      'sensor_7.0.y',
      'sensor_7.0.z',
    ]);
    expect(column('observation.tactile.hand_touch')[0].at(-1)).toBe(4095);
    const touchKeys = Object.keys(features).filter((key) => key.includes('tactile'));
    expect(column('observation.environment_state')[0]).toEqual(touchKeys.flatMap((key) => column(key)[0]));
  });

  it('holds each source of /touch, with 0 for a centre or shear that does not exist', async () => {
    const idle = { name: 'palm', shear_x: NaN, shear_y: NaN, center_column: NaN, center_row: NaN };
    const pressed = { name: 'skin/sensor_1', in_contact: true, normal_load: 5, shear_x: 2, center_row: 3 };
    const { features, column } = await exported([
      [
        stream(Touch, '/touch_truth', () => ({ source: 'ws://127.0.0.1:5000', pads: [pressed] })),
        stream(Touch, '/touch', () => ({ source: '/skin', pads: [pressed] })),
        stream(Touch, '/touch', () => ({ source: '/hand', pads: [idle] }), 5, 995),
      ],
    ]);
    expect(features['observation.tactile.touch_truth']).toBeUndefined();
    expect(features['observation.tactile.touch'].names[9]).toBe('skin_sensor_1.normal_load');
    expect(column('observation.tactile.touch')[4]).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 0, 5, 2, 0, 0, 3]);
  });

  it('names cameras shortly, and leaves out depth and what is excluded', async () => {
    const depth = stream(Image, '/wrist/depth/image_raw', () => greyImage(4, '16UC1'));
    const { features, printed } = await exported(
      [[camera('/wrist/color/image_raw'), camera('/top/image_raw'), depth]],
      { exclude: ['/top/image_raw'] },
    );
    expect(Object.keys(features).filter((key) => key.includes('images'))).toEqual([
      'observation.images.wrist',
    ]);
    expect(printed).toContain('Left out /wrist/depth/image_raw');
    expect(printed).toContain('The dataset has no action');
  });
});

describe("a user's own device", () => {
  const type = Float64MultiArray;
  const joints = (message) => jointReadings(['base', 'tip'], message.data);
  const pads = ({ data }) => [{ name: 'pad', values: data }];
  const channels = [
    { role: 'state', type, topic: 'finger/angles', unit: 'rad', read: joints },
    { role: 'goal', type, topic: 'finger/goals', unit: 'rad', read: joints, stateType: type },
    { role: 'touch', type, topic: 'skin', unit: 'kPa', read: pads, axes: ['shear', 'normal'] },
  ];
  const numbers = (topic, ...data) => stream(type, topic, () => ({ data }));
  const episode = [
    numbers('/left/finger/angles', 1, 2),
    numbers('/left/finger/goals', 3, 4),
    numbers('/left/skin', 5, 6, 7, 8),
    numbers('/left/thick_skin', 9),
  ];

  it('fills the state, the action and touch by its channels, in any namespace', async () => {
    const { features, column } = await exported([episode], { devices: [{ channels }] });
    const keys = [STATE, 'action', 'observation.tactile.left_skin'];
    expect(Object.keys(features).filter((key) => /^(observation|action)/.test(key))).toEqual(keys);
    expect(keys.map((key) => [features[key].names, column(key)[0]])).toEqual([
      [
        ['base', 'tip'],
        [1, 2],
      ],
      [
        ['base', 'tip'],
        [3, 4],
      ],
      [
        ['pad.0.shear', 'pad.0.normal', 'pad.1.shear', 'pad.1.normal'],
        [5, 6, 7, 8],
      ],
    ]);
  });

  it('is refused if a joint has several values', async () => {
    const devices = [{ channels: [{ ...channels[0], read: pads }] }];
    await expect(exported([episode], { devices })).rejects.toThrow('the joint pad has 2 values');
  });

  it.each([
    [
      'a number for the values',
      ({ data }) => [{ name: 'pad', values: data[0] }],
      /channel of skin must read a list/,
    ],
    ['no name', ({ data }) => [{ values: data }], /channel of skin must read a list/],
    ['the bare numbers', ({ data }) => [...data], /channel of skin must read a list/],
    ['no list', ({ data }) => ({ name: 'pad', values: data }), /channel of skin must read a list/],
    [
      'half a taxel',
      ({ data }) => [{ name: 'pad', values: data.slice(1) }],
      /3 values, which are no whole taxels/,
    ],
    ['an empty pad', () => [{ name: 'pad', values: [] }], /0 values/],
  ])('is refused if its touch channel reads %s', async (_what, read, problem) => {
    const devices = [{ channels: [channels[0], { ...channels[2], read }] }];
    await expect(exported([episode], { devices })).rejects.toThrow(problem);
  });

  it('is named as left out while its description is missing', async () => {
    const skin = stream(Float32MultiArray, '/skin', () => ({ data: [1] }));
    const { printed } = await exported([[ramps('/joint_states', ARM), skin]]);
    expect(printed).toMatch(/maps them to numbers: \/skin\. .*--device/);
  });
});
