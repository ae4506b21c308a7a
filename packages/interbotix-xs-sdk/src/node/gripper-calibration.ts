import { describeError, sleep, TaxelkitError } from '@taxelkit/foundation/internal';
import {
  JointSingleCommand,
  OperatingModes,
  RegisterValues,
  RobotInfo,
  type OperatingModesRequest,
} from '@taxelkit/interbotix-xs-msgs';
import { defineNode, type Publisher, type RosNode } from '@taxelkit/ros-runtime';
import { JointState } from '@taxelkit/standard-msgs';
import { GripperCalib } from '@taxelkit/taxelkit-msgs';
import { z } from 'zod';
import { MODES } from '../config/modes.js';
import { loadRobotConfig } from '../config/robot-config.js';
import { CLOSING_PWM } from './calibration-guard.js';
import { robotParameters } from './nodes.js';

const SAMPLE_PERIOD_MS = 200;
/** Less than one step of the encoder. */
const STILL_RAD = 0.0001;
/** One still sample could be a command that has not arrived yet. */
const STILL_SAMPLES = 3;
/** An offset of exactly 0 tells the driver that a calibration begins. */
const NEARLY_ZERO_RAD = 1e-9;
/** The driver may still be looking for its servos. */
const DRIVER_WAIT_MS = 30_000;

interface Calibration {
  node: RosNode;
  commands: Publisher<JointSingleCommand>;
  /** The position that has come since the last call, or NaN. */
  takePosition: (joint: string) => number;
  timeoutMs: number;
}

async function findClosedAngle(
  { node, commands, takePosition, timeoutMs }: Calibration,
  name: string,
): Promise<number> {
  const giveUpMs = performance.now() + timeoutMs;
  try {
    let previous = NaN;
    let stillCount = 0;
    while (performance.now() < giveUpMs) {
      commands.publish({ name, cmd: CLOSING_PWM });
      await sleep(SAMPLE_PERIOD_MS, node.stopSignal);
      if (node.stopSignal.aborted)
        throw new TaxelkitError('STOPPED', `Stopped before ${name} was calibrated`);
      const position = takePosition(name);
      if (Number.isNaN(position) || commands.subscriptionCount() === 0) continue;
      stillCount = Math.abs(position - previous) <= STILL_RAD ? stillCount + 1 : 0;
      if (stillCount === STILL_SAMPLES) return position;
      previous = position;
    }
    throw new TaxelkitError(
      'CALIBRATION_FAILED',
      `${name} was not seen to stop within ${timeoutMs / 1000} s`,
    );
  } finally {
    commands.publish({ name, cmd: 0 });
    // That goes by topic, and must not arrive in the next mode, as an angle.
    await sleep(SAMPLE_PERIOD_MS);
  }
}

async function calibrate(calibration: Calibration, name: string): Promise<void> {
  const { node } = calibration;
  const single = { cmd_type: 'single', name };
  const read = async (reg: string): Promise<number | undefined> =>
    (await node.callService(RegisterValues, 'get_motor_registers', { ...single, reg })).values[0];
  const setMode = (setting: Partial<OperatingModesRequest>): Promise<unknown> =>
    node.callService(OperatingModes, 'set_operating_modes', { ...single, ...setting });

  const { mode, profile_type } = await node.callService(RobotInfo, 'get_robot_info', single, {
    timeoutMs: DRIVER_WAIT_MS,
  });
  if (mode === '')
    throw new TaxelkitError(
      'CALIBRATION_FAILED',
      `The driver has no joint ${name}. Do both have the same motor config?`,
    );
  // A limp gripper stands still too, and would be taken for closed.
  const requireTorque = async (): Promise<void> => {
    const torque = await read('Torque_Enable');
    if (torque === 0)
      throw new TaxelkitError('CALIBRATION_FAILED', `${name} has no torque, so it cannot close`);
  };
  await requireTorque();
  const before = {
    mode,
    profile_type,
    profile_velocity: await read('Profile_Velocity'),
    profile_acceleration: await read('Profile_Acceleration'),
  };
  await node.callService(GripperCalib, 'gripper_calibration', { gripper_name: name, offset: 0 });
  if (mode !== 'pwm') await setMode({ mode: 'pwm' });
  try {
    // The change answers alike if it fails, and a gripper that ignores its PWM would be taken for closed.
    const modeCode = await read('Operating_Mode');
    if (modeCode !== undefined && modeCode !== MODES.pwm.code)
      throw new TaxelkitError(
        'CALIBRATION_FAILED',
        `${name} could not be put in pwm mode; see the driver's log`,
      );
    const offset = await findClosedAngle(calibration, name);
    await requireTorque();
    await node.callService(GripperCalib, 'gripper_calibration', {
      gripper_name: name,
      offset: offset || NEARLY_ZERO_RAD,
    });
    node.logger.info(`${name} is closed at ${offset.toFixed(4)} rad`);
  } finally {
    if (mode !== 'pwm' && !node.stopSignal.aborted) await setMode(before);
  }
}

export const gripperCalibNode = defineNode({
  name: 'gripper_calib',
  executable: 'gripper_calib',
  packageName: 'interbotix_xs_sdk',
  summary: 'Closes each gripper that asks for calibration, and tells xs_sdk where it stopped',
  parameters: z.object({
    ...robotParameters,
    timeout_sec: z.number().min(0.1).max(600).default(10).describe('For each gripper to close'),
  }),
  async setup(node, given) {
    const { grippers, topicName } = await loadRobotConfig({ ...given, load_configs: false });
    const names = [...grippers].flatMap(([name, gripper]) => (gripper.calibrate ? [name] : []));
    let latest: JointState | undefined;
    node.subscribe(JointState, topicName, (state) => {
      latest = state;
    });
    const takePosition = (joint: string): number => {
      const position = latest?.position.find((_position, index) => latest?.name[index] === joint) ?? NaN;
      latest = undefined;
      return position;
    };
    const calibration = {
      node,
      takePosition,
      commands: node.createPublisher(JointSingleCommand, 'commands/joint_single'),
      timeoutMs: 1000 * given.timeout_sec,
    };
    node.runToEnd(async () => {
      if (names.length === 0) node.logger.info('No gripper asks for calibration');
      const failures: unknown[] = [];
      for (const name of names)
        await calibrate(calibration, name).catch((error: unknown) => failures.push(error));
      if (failures.length > 0)
        throw new TaxelkitError('CALIBRATION_FAILED', failures.map(describeError).join('; '));
    });
  },
});
