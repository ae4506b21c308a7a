import { DRIVE_BITS, FIRST_FIRMWARE, radiansToSteps, type DynamixelBus } from '@taxelkit/dynamixel/internal';
import { TaxelkitError, type Logger } from '@taxelkit/foundation';
import type { RobotConfig } from '../../config/robot-config.js';
import { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import { findFight } from '../steps/shadow-calibration.js';
import { claimServos, surveyBus } from './find-servos.js';
import { postponeIfHolding, readSetting } from './found-setting.js';
import { describeStrangers, findOtherArm } from './identify-arm.js';
import { describeStoredDifferences, keepFoundCaps, wantConfiguredRegisters } from './stored-settings.js';

export interface StartOptions {
  loadsConfigs: boolean;
  /** Nothing is written to a joint until a user asks something of it. */
  onlyWatches: boolean;
  /** False if the modes are the stock ones, which the user has not asked for. */
  hasOwnModes: boolean;
  watchdogMs: number;
  /** False if the watchdog is only the default, which a servo's firmware may lack. */
  needsWatchdog: boolean;
  ignoresMismatch: boolean;
  logger: Logger;
}

function refuseMismatch(problem: string, { ignoresMismatch, logger }: StartOptions): void {
  if (!ignoresMismatch)
    throw new TaxelkitError(
      'ARM_MISMATCH',
      `${problem}. Nothing was written. To go on anyway, set ignore_arm_mismatch:=true`,
    );
  logger.warn(`${problem}. Going on, because ignore_arm_mismatch is set`);
}

function planMode(joint: Joint, config: RobotConfig, options: StartOptions): void {
  const start = config.modes.motors.get(joint.name);
  if (start === undefined) return;
  const { hasTorque, ...setting } = start;
  joint.torque = hasTorque ? 'pending' : 'off';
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
  joint.watchdogMs = options.watchdogMs;
  for (const { label, firmware, hasWatchdog } of joint.servos) {
    if (hasWatchdog || options.watchdogMs === 0) continue;
    const problem = `${label} has firmware ${firmware}, and bus_watchdog_ms needs ${FIRST_FIRMWARE.watchdog}`;
    if (options.needsWatchdog) refuseMismatch(problem, options);
    else options.logger.warn(`${problem}. It will not stop by itself if the driver crashes`);
  }
}

/** Shadows are aligned only while they are limp, because that needs their EEPROM. */
async function planShadows(joint: Joint, config: RobotConfig): Promise<void> {
  const driveModeOf = (name: string): number | undefined =>
    config.motors.get(name)?.registers.get('Drive_Mode');
  const masterMode = driveModeOf(joint.name);
  for (const shadow of joint.shadows) {
    const shadowMode = driveModeOf(shadow.name);
    if (masterMode !== undefined && shadowMode !== undefined)
      shadow.opposesMaster = ((masterMode ^ shadowMode) & DRIVE_BITS.reversed) !== 0;
  }
  joint.needsAligning = config.shadows.get(joint.name)?.calibrate === true;
  const holding: Servo[] = [];
  for (const servo of joint.servos) {
    const hasTorque = await servo.hasTorque();
    if (hasTorque) holding.push(servo);
  }
  joint.needsAligning &&= holding.length === 0;
  if (holding.length < 2) return;
  // A pair that holds already cannot be left limp, but it must not be moved.
  const places = new Map<Servo, { steps: number }>();
  for (const servo of holding) places.set(servo, { steps: await servo.read('Present_Position') });
  const speed = await joint.master.read('Present_Velocity');
  if (speed === 0) joint.misalignment = findFight(joint, places);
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
    const setting = await readSetting(master, fromFile);
    const joint = new Joint(master, shadows, config.grippers.has(name), setting);
    joint.isOnlyWatched = options.onlyWatches;
    planMode(joint, config, options);
    planWatchdog(joint, options);
    await planShadows(joint, config);
    const sleepRad = config.sleepPositions.get(name);
    joint.sleepSteps = sleepRad === undefined ? undefined : radiansToSteps(master.model, sleepRad);
    joints.set(name, joint);
  }
  for (const [name, joint] of joints) joint.sister = joints.get(config.sisters.get(name) ?? '');
  for (const joint of joints.values()) {
    await postponeIfHolding(joint, options.hasOwnModes && config.modes.motors.has(joint.name));
    await keepFoundCaps(joint);
    if (options.loadsConfigs) await wantConfiguredRegisters(joint, config);
    else for (const sentence of await describeStoredDifferences(joint, config)) options.logger.warn(sentence);
  }
  return [...joints.values()];
}
