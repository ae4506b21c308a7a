import {
  FIRST_FIRMWARE,
  isEeprom,
  WATCHDOG_UNIT_MS,
  type DynamixelBus,
  type RegisterName,
} from '@taxelkit/dynamixel';
import { TaxelkitError, type Logger } from '@taxelkit/foundation';
import { DEFAULT_SETTING, MODES, type ModeSetting } from '../../config/modes.js';
import type { RobotConfig } from '../../config/robot-config.js';
import { Joint } from '../joint.js';
import { wantOnServos, withModeRegister } from '../register-wishes.js';
import type { Servo } from '../servo.js';
import { claimServos, surveyBus } from './find-servos.js';
import { describeStrangers, findOtherArm } from './identify-arm.js';

export interface StartOptions {
  loadsConfigs: boolean;
  /** Nothing is written to a joint until a user asks something of it. */
  onlyWatches: boolean;
  watchdogMs: number;
  ignoresMismatch: boolean;
  logger: Logger;
}

/** The joint's setting decides these, and nothing in a file may move the arm. */
const NOT_FROM_FILES: readonly RegisterName[] = [
  'Operating_Mode',
  'Profile_Velocity',
  'Profile_Acceleration',
  'Torque_Enable',
  'Goal_Position',
  'Goal_Velocity',
];

function refuseMismatch(problem: string, { ignoresMismatch, logger }: StartOptions): void {
  if (!ignoresMismatch)
    throw new TaxelkitError(
      'ARM_MISMATCH',
      `${problem}. Nothing was written. To go on anyway, set ignore_arm_mismatch:=true`,
    );
  logger.warn(`${problem}. Going on, because ignore_arm_mismatch is set`);
}

/** For a joint that the mode config does not reach: what the motor config says, and otherwise what the servo has. */
async function readSetting(master: Servo, fromFile: ReadonlyMap<RegisterName, number>): Promise<ModeSetting> {
  const valueOf = async (name: RegisterName): Promise<number> => fromFile.get(name) ?? master.value(name);
  let setting: ModeSetting = {
    ...DEFAULT_SETTING,
    profileVelocity: await valueOf('Profile_Velocity'),
    profileAcceleration: await valueOf('Profile_Acceleration'),
  };
  for (const name of ['Operating_Mode', 'Drive_Mode'] as const)
    setting = withModeRegister(setting, name, await valueOf(name));
  return setting;
}

function planMode(joint: Joint, config: RobotConfig, options: StartOptions): void {
  const start = config.modes.motors.get(joint.name);
  if (start === undefined) return;
  const { hasTorque, ...setting } = start;
  joint.torque = hasTorque ? 'owed' : 'off';
  const lack = joint.findLack(setting);
  if (lack === undefined) {
    joint.setting = setting;
    return;
  }
  const hasMode = joint.findLack({ ...setting, profileType: 'velocity' }) === undefined;
  if (hasMode) refuseMismatch(`${lack}. Update it with DYNAMIXEL Wizard, or use a velocity profile`, options);
  options.logger.warn(`${lack}. It holds still, and ignores commands`);
  joint.unmet = { mode: setting.mode, lack, isForGroup: true };
}

function planWatchdog(joint: Joint, options: StartOptions): void {
  const units = Math.ceil(options.watchdogMs / WATCHDOG_UNIT_MS);
  for (const { label, firmware, hasWatchdog, wanted } of joint.servos) {
    if (hasWatchdog) wanted.set('Bus_Watchdog', units);
    else if (units > 0)
      refuseMismatch(
        `${label} has firmware ${firmware}, and bus_watchdog_ms needs ${FIRST_FIRMWARE.watchdog}`,
        options,
      );
  }
}

function planRegisters(joint: Joint, config: RobotConfig): void {
  const isCalibrated = config.shadows.get(joint.name)?.calibrate === true;
  for (const servo of joint.servos) {
    for (const [name, value] of config.motors.get(servo.name)?.registers ?? []) {
      servo.requireRegister(name);
      const isCalibrations = name === 'Homing_Offset' && servo !== joint.master && isCalibrated;
      const isGoal = !isEeprom(name) && name === MODES[joint.setting.mode].goal;
      if (!NOT_FROM_FILES.includes(name) && !isCalibrations && !isGoal)
        wantOnServos(joint, servo, name, value);
    }
  }
}

/** Shadows are aligned only while they are limp, because that needs their EEPROM. */
async function planAlignment(joint: Joint, config: RobotConfig): Promise<void> {
  joint.needsAligning = config.shadows.get(joint.name)?.calibrate === true;
  for (const servo of joint.servos) {
    const hasTorque = await servo.hasTorque();
    if (hasTorque) joint.needsAligning = false;
  }
}

/** Compares the bus with the config, and gives joints with both configs as what is wanted of them. It only reads. */
export async function planJoints(
  bus: DynamixelBus,
  config: RobotConfig,
  options: StartOptions,
): Promise<Joint[]> {
  const found = await surveyBus(bus, config.motors);
  const otherArm = findOtherArm(found, config);
  if (otherArm !== undefined)
    refuseMismatch(
      `The servos on ${bus.link.name} are not this config's. They look like robot_model:=${otherArm}`,
      options,
    );
  const servos = claimServos(bus, config.motors, found, options.logger);
  for (const sentence of describeStrangers(found, config)) options.logger.warn(sentence);

  const shadowNames = [...config.shadows.values()].flatMap(({ names }) => names);
  const joints = new Map<string, Joint>();
  for (const [name, master] of servos) {
    if (shadowNames.includes(name)) continue;
    const shadows = (config.shadows.get(name)?.names ?? []).flatMap((shadow) => servos.get(shadow) ?? []);
    const fromFile = options.loadsConfigs ? config.motors.get(name)?.registers : undefined;
    const setting = await readSetting(master, fromFile ?? new Map());
    const joint = new Joint(master, shadows, config.grippers.has(name), setting);
    joint.isOnlyWatched = options.onlyWatches;
    planMode(joint, config, options);
    planWatchdog(joint, options);
    if (options.loadsConfigs) planRegisters(joint, config);
    await planAlignment(joint, config);
    joints.set(name, joint);
  }
  for (const [name, joint] of joints) joint.sister = joints.get(config.sisters.get(name) ?? '');
  return [...joints.values()];
}
