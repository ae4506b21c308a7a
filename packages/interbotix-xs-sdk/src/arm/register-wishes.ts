import {
  DRIVE_BITS,
  isEeprom,
  writableRange,
  REGISTERS,
  type RegisterName,
} from '@taxelkit/dynamixel/internal';
import { TaxelkitError } from '@taxelkit/foundation';
import { MODE_NAMES, MODES, type ModeSetting } from '../config/modes.js';
import type { GoalSender } from './goal-sender.js';
import type { Joint } from './joint.js';
import type { Servo } from './servo.js';

/** The setting that these values of `Operating_Mode` or `Drive_Mode` stand for. Other registers change nothing. */
export function withModeRegister(setting: ModeSetting, name: RegisterName, value: number): ModeSetting {
  if (name === 'Drive_Mode')
    return { ...setting, profileType: value & DRIVE_BITS.timeProfile ? 'time' : 'velocity' };
  if (name !== 'Operating_Mode') return setting;
  const mode = [setting.mode, ...MODE_NAMES].find((candidate) => MODES[candidate].code === value);
  if (mode === undefined) throw new TaxelkitError('REQUEST_INVALID', `Operating_Mode cannot be ${value}`);
  return { ...setting, mode };
}

/** Throws for a write that the servo would refuse. */
export function checkRegisterWrite(joint: Joint, servo: Servo, name: RegisterName, value: number): void {
  const refuse = (problem: string): never => {
    throw new TaxelkitError('REQUEST_INVALID', `${servo.name}: ${problem}`);
  };
  servo.requireRegister(name);
  if (!REGISTERS[name].isWritable) refuse(`${name} can only be read`);
  const { min, max } = writableRange(name);
  if (value < min || value > max) refuse(`${name} takes ${min} to ${max}, not ${value}`);
  if (name === 'Bus_Watchdog' && !servo.hasWatchdog) refuse(`firmware ${servo.firmware} has no Bus_Watchdog`);
  if (!isEeprom(name)) return;

  const isLimp = ({ torque, servos }: Joint): boolean =>
    torque === 'off' || (torque === 'lost' && servos.every(({ lastSeen }) => !lastSeen.hasTorque));
  if (!isLimp(joint) || !isLimp(joint.sister ?? joint))
    refuse(`${name} is in EEPROM, which is locked while torque is on`);
  const lack = joint.findLack(withModeRegister(joint.setting, name, value));
  if (lack !== undefined) refuse(lack);
}

/** Notes a register's value as wanted. What the joint's setting or goal covers goes there, for all its servos. */
export function wantRegister(
  joint: Joint,
  servo: Servo,
  name: RegisterName,
  value: number,
  goals: GoalSender,
): void {
  const { setting } = joint;
  if (name === MODES[setting.mode].goal) {
    goals.command(joint, value, performance.now());
    return;
  }
  // In the other modes these two do nothing, and they are replaced when the mode changes.
  if (name === 'Goal_Position' || name === 'Goal_Velocity') return;

  if (name === 'Operating_Mode' || name === 'Drive_Mode') {
    joint.unmet = undefined;
    joint.postponed = undefined;
    joint.forgetFailedChanges();
    goals.stop(joint);
    joint.wantSetting(withModeRegister(setting, name, value));
  }
  if (name === 'Profile_Velocity') wantProfile(joint, { profileVelocity: value });
  else if (name === 'Profile_Acceleration') wantProfile(joint, { profileAcceleration: value });
  else if (name !== 'Operating_Mode') wantOnServos(joint, servo, name, value);
}

/** These numbers are in the unit of the config's profile, so they wait with it. 2000 ms must not become a speed of 2000. */
function wantProfile(joint: Joint, profile: Partial<ModeSetting>): void {
  if (joint.postponed === undefined) joint.wantSetting({ ...joint.setting, ...profile });
  else joint.postponed = { ...joint.postponed, ...profile };
}

/** What is written to a master's RAM reaches its shadows too. */
export function wantOnServos(joint: Joint, servo: Servo, name: RegisterName, value: number): void {
  const isForAll = servo === joint.master && !isEeprom(name);
  const reached = isForAll ? joint.servos : [servo];
  for (const { model, wanted } of reached) if (model.table.has(name)) wanted.set(name, value);
  joint.note({ name: 'changed' });
}
