import { readdirSync } from 'node:fs';
import { samplePath, samplesFolder, scratchFile } from '@taxelkit/testing';
import { loadRobotConfig } from '../index.js';
import { ARM_MODEL_NAMES } from './arm-models.js';
import { angleForGap, fingerPosition } from './gripper.js';

(samplesFolder ? describe : describe.skip)("the vendor's files", () => {
  const sample = (path) => samplePath(`interbotix/${path}`);
  const comparable = (config) => ({ ...config, model: undefined });

  it.each(ARM_MODEL_NAMES)('say the same of the %s as our table', async (robot_model) => {
    const files = {
      motor_configs: sample(`motor_configs/${robot_model}.yaml`),
      mode_configs: sample('modes/xsarm_control/modes.yaml'),
    };
    expect(comparable(await loadRobotConfig({ robot_model }))).toEqual(
      comparable(await loadRobotConfig(files)),
    );
  });

  it("all load, with no warning but for the template's seventh sleep position", async () => {
    const modes = readdirSync(sample('modes'), { recursive: true }).filter((name) => name.endsWith('.yaml'));
    const warnings = [];
    for (const path of [...modes.map((name) => `modes/${name}`), 'templates/mode_configs_template.yaml']) {
      await loadRobotConfig(
        { motor_configs: sample('templates/motor_configs_template.yaml'), mode_configs: sample(path) },
        { warn: (text) => warnings.push(text) },
      );
    }
    expect([modes.length, warnings, readdirSync(sample('motor_configs')).length]).toEqual([
      9,
      Array(10).fill(expect.stringMatching(/:36: sleep_positions: 7 angles for the 6 joints/)),
      ARM_MODEL_NAMES.length,
    ]);
  });
});

const MOTORS = 'joint_order: [pan]\nmotors:\n  pan:\n    ID: 1\n';

it.each([
  [`${MOTORS}    Drive_mode: 1`, /:5: motors.pan.Drive_mode: .*Drive_Mode/],
  [`${MOTORS}    Drive_Mode: 256`, /:5: .*0 to 255/],
  [`${MOTORS}  tilt: {ID: 1}`, /:5: motors.tilt.ID: pan has this ID too/],
  [`${MOTORS}groups:\n  head: [pan, tilt]`, /:6: groups.head.1: "tilt" is not in joint_order/],
  [`${MOTORS}grippers:\n  pan: {type: claw}`, /:6: grippers.pan.type/],
  ['joint_order: [pan\nmotors:', /\.yaml:2/],
  ['', /Is this a motor config/],
])('names the line and key of a mistake (%#)', async (text, message) => {
  await expect(loadRobotConfig({ motor_configs: scratchFile('arm.yaml', text) })).rejects.toThrow(message);
});

it("takes limits from the URDF's own joints, and the rest from the table", async () => {
  const robot_description =
    '<?xml version="1.0"?><robot name="r"><joint name="waist"><limit lower="-1" upper="2" velocity="3"/></joint><ros2_control><joint name="elbow"><limit lower="0"/></joint></ros2_control></robot>';
  const { limits } = await loadRobotConfig({ robot_model: 'px100', robot_description });
  expect([limits.get('waist'), limits.get('elbow').lower]).toEqual([
    { lower: -1, upper: 2, velocity: 3 },
    expect.closeTo(-2.112),
  ]);
  await expect(loadRobotConfig({ robot_model: 'px100', robot_description: '/a/b.urdf' })).rejects.toThrow(
    /not its path/,
  );
});

it('has the published check values for a gripper', () => {
  const gripper = { type: 'swing_arm', hornRadius: 0.014, armLength: 0.024 };
  expect([
    fingerPosition(gripper, 0),
    fingerPosition(gripper, 1),
    angleForGap(gripper, 0.05),
    angleForGap(gripper, 0.08),
  ]).toEqual([expect.closeTo(0.019494, 6), expect.closeTo(0.034557, 6), expect.closeTo(0.35757, 5), NaN]);
});

describe('what no arm can be', () => {
  const load = async (text, more = {}) => {
    const warnings = [];
    const logger = { warn: (warning) => warnings.push(warning) };
    const config = await loadRobotConfig({ motor_configs: scratchFile('arm.yaml', text), ...more }, logger);
    return { config, warnings };
  };
  const SWAPPED = `${MOTORS}    Min_Position_Limit: 3345\n    Max_Position_Limit: 819`;

  it.each([
    [`${MOTORS}sleep_positions: [88, -1]`, /:5: sleep_positions.0: pan cannot be at 88.*comma/],
    [`${MOTORS}sleep_positions: [-108]`, /:5: .*radians/],
    [
      `${MOTORS}grippers:\n  pan: {horn_radius: 14, arm_length: 24}`,
      /:6: grippers.pan.horn_radius: .*metres/,
    ],
    [
      `${MOTORS}grippers:\n  pan: {type: rack_and_pinion, pitch_radius: 1.27}`,
      /:6: .*pitch_radius: .*metres/,
    ],
    [`${MOTORS}grippers:\n  pan:\n    right_finger: left_finger`, /:7: .*"left_finger" already names/],
    [`${MOTORS}grippers:\n  pan: {left_finger: pan}`, /:6: .*"pan" already names/],
    [SWAPPED, /:5: motors.pan.Min_Position_Limit: 3345 is above Max_Position_Limit/],
    [`${MOTORS}    Max_Position_Limit: 5000`, /:5: .*0 to 4095/],
    [`${MOTORS}    Operating_Mode: 2`, /:5: .*0, 1, 3, 4, 5 or 16/],
    [`${MOTORS}sisters: {pan: pan}`, /:5: .*its own sister/],
  ])('is refused with file and line (%#)', async (text, message) => {
    await expect(load(text)).rejects.toThrow(message);
  });

  it('is only a warning in a register that is not written', async () => {
    const { warnings } = await load(SWAPPED, { load_configs: false });
    expect(warnings).toContainEqual(expect.stringMatching(/:5: .*swapped/));
  });

  it('does not include several turns of a joint that counts them', async () => {
    const mode_configs = scratchFile('modes.yaml', 'singles: {pan: {operating_mode: ext_position}}');
    const { config } = await load(`${MOTORS}sleep_positions: [7]`, { mode_configs });
    expect(config.sleepPositions.get('pan')).toBe(7);
  });

  it("warns of a sleep pose far beyond the joint's limits", async () => {
    const { warnings } = await load(`${MOTORS}    Max_Position_Limit: 3000\nsleep_positions: [2.5]`);
    expect(warnings).toContainEqual(expect.stringMatching(/:6: .*beyond the position limits of pan/));
  });

  it("names a motor config that is another model's", async () => {
    const motors = [
      'waist',
      'shoulder',
      'shoulder_shadow',
      'elbow',
      'elbow_shadow',
      'wrist_angle',
      'wrist_rotate',
      'gripper',
    ];
    const lines = motors.map((name, index) => `  ${name}: {ID: ${index + 1}}`);
    const text = `joint_order: [waist, shoulder, elbow, gripper]\ngroups: {arm: [waist]}\nmotors:\n${lines.join('\n')}`;
    const { warnings } = await load(text, { robot_model: 'px100' });
    expect(warnings).toEqual([expect.stringMatching(/robot_model is px100, but .*arm.yaml is for a px150/)]);
  });

  it.each(ARM_MODEL_NAMES)('is not found in the %s', async (robot_model) => {
    const warn = jest.fn();
    await loadRobotConfig({ robot_model }, { warn });
    expect(warn).not.toHaveBeenCalled();
  });
});

it('takes a plain list of shadows', async () => {
  const text = `${MOTORS}  twin: {ID: 2}\nshadows:\n  pan: [twin]`;
  const { shadows } = await loadRobotConfig({ motor_configs: scratchFile('turret.yaml', text) });
  expect(shadows.get('pan')).toEqual({ names: ['twin'], calibrate: false });
});

describe('a setting that would be lost', () => {
  const TWO = 'joint_order: [pan, tilt]\nmotors: {pan: {ID: 1}, tilt: {ID: 2}, twin: {ID: 3}}\n';
  const withMotors = (text) => loadRobotConfig({ motor_configs: scratchFile('a.yaml', TWO + text) });
  const withModes = (text) =>
    loadRobotConfig({ robot_model: 'px100', mode_configs: scratchFile('a.yaml', text) });

  it.each([
    ['sleep_positions: [-1,2, 0]', /a.yaml:3: .*-1,2 has a decimal comma/],
    ['sleep_position: [1, 0]', /a.yaml:3: .*Did you mean sleep_positions/],
    ['update_rate: 10', /a.yaml:3: update_rate: .*no effect/],
    ['groups:\nhead: [pan]', /a.yaml:4: head: .*no effect/],
    ['groups: {all: [tilt, pan]}', /a.yaml:3: groups.all: .*always joint_order/],
    ['grippers:\n  pan:\n    left_finger: tip,', /a.yaml:5: .*comma/],
    ['sisters:\npan: twin', /a.yaml:4: .*under "sisters:"/],
    ['sisters:\n  pan: twin\n  tilt: twin', /a.yaml:5: .*another sister/],
  ])('is refused in the motor config %j', async (text, message) => {
    await expect(withMotors(text)).rejects.toThrow(message);
  });

  it.each([
    ['groups:\n  arm:\n    torque_enabled: false', /a.yaml:3: .*Did you mean torque_enable/],
    ['groups:\n  arm:\n  torque_enable: false', /a.yaml:3: .*indentation/],
    ['groups:\n  gripper: {operating_mode: pwm}', /a.yaml:2: .*under "singles:"/],
    ['singles:\n  Gripper: {operating_mode: pwm}', /a.yaml:2: .*Did you mean gripper/],
    ['singles:\ngripper: {operating_mode: pwm}', /a.yaml:2: gripper: .*no effect/],
  ])('is refused in the mode config %j', async (text, message) => {
    await expect(withModes(text)).rejects.toThrow(message);
  });

  it.each([
    ['<limit uper="1"/>', /line 2: .*Did you mean upper/],
    ['<limit upper="1,5"/>', /line 2: .*in place of the comma/],
    ['<limit upper="1"/></joint><joint name="waist"><limit upper="2"/>', /line 2: .*other limits/],
  ])('is refused in the URDF %j', async (limit, message) => {
    const robot_description = `<robot>\n<joint name="waist">${limit}</joint></robot>`;
    await expect(loadRobotConfig({ robot_model: 'px100', robot_description })).rejects.toThrow(message);
  });

  it.each(['[1,0]', '[1.0,0,0]', '[1, 0, 0]'])('is not seen in the sleep pose %s', async (pose) => {
    const { sleepPositions } = await withMotors(`sleep_positions: ${pose}`);
    expect([...sleepPositions.values()]).toEqual([1, 0]);
  });

  it("is not seen in remarks, anchors or another robot's joint", async () => {
    const text = 'version: 2\nlimp: &limp {torque_enable: no}\nsingles: {waist: *limp, wrist_rotate: *limp}';
    const { modes } = await withModes(text);
    expect([...modes.motors]).toMatchObject([['waist', { hasTorque: false }]]);
  });
});
