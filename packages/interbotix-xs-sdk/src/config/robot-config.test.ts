import { readdirSync } from 'node:fs';
import { samplePath, samplesFolder, scratchFile } from '@taxelkit/testing';
import { ARM_MODEL_NAMES, loadRobotConfig } from '../index.js';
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

  it('all load without a warning', async () => {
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
      [],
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
