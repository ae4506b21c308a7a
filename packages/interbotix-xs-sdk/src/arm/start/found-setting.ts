import type { RegisterName } from '@taxelkit/dynamixel';
import { DEFAULT_SETTING, GENTLE_PROFILES, MODES, type ModeSetting } from '../../config/modes.js';
import type { Joint } from '../joint.js';
import { withModeRegister } from '../register-wishes.js';
import type { Servo } from '../servo.js';

/** A gripper that pushes shut with over 2 % of its supply voltage may have something between its fingers. */
const GRIPPING_PWM = -20;

/** What the motor config's registers say, and otherwise what the servo has. */
export async function readSetting(
  master: Servo,
  fromFile: ReadonlyMap<RegisterName, number> = new Map(),
): Promise<ModeSetting> {
  const valueOf = async (name: RegisterName): Promise<number> => fromFile.get(name) ?? master.value(name);
  let setting: ModeSetting = {
    ...DEFAULT_SETTING,
    profileVelocity: await valueOf('Profile_Velocity'),
    profileAcceleration: await valueOf('Profile_Acceleration'),
  };
  for (const name of ['Operating_Mode', 'Drive_Mode'] as const)
    setting = withModeRegister(setting, name, await valueOf(name));
  // A servo has a profile of 0 after each power-up, and that means full speed.
  const isUnchosen = setting.profileVelocity === 0 && !fromFile.has('Profile_Velocity');
  return isUnchosen ? withGentleProfile(setting) : setting;
}

function withGentleProfile(setting: ModeSetting): ModeSetting {
  const isPositionMode = MODES[setting.mode].field === 'positions';
  const { profileType, profileVelocity } = setting;
  const gentle = GENTLE_PROFILES[profileType];
  const isSlower =
    profileType === 'time'
      ? profileVelocity > gentle.profileVelocity
      : profileVelocity > 0 && profileVelocity < gentle.profileVelocity;
  return isPositionMode && !isSlower ? { ...setting, ...gentle } : setting;
}

/** An arm joint with torque may hold the arm up, and a gripper that squeezes may hold a thing. */
async function mayHoldSomething(axis: Joint): Promise<boolean> {
  for (const servo of axis.servos) {
    const hasTorque = await servo.hasTorque();
    if (!hasTorque) continue;
    if (!axis.isGripper) return true;
    const pwm = await servo.read('Present_PWM');
    if (pwm < GRIPPING_PWM) return true;
  }
  return false;
}

/**
 * A start releases no joint that may hold something, unless the user's own mode config asks for another mode.
 * Such a joint is held as it is found, and the wanted setting waits.
 */
export async function postponeIfHolding(joint: Joint, isModeUsersOwn: boolean): Promise<void> {
  for (const servo of joint.servos)
    for (const name of ['Operating_Mode', 'Drive_Mode'] as const) await servo.value(name);
  if (joint.torque === 'off' || joint.servos.every((servo) => joint.isKnownInMode(servo))) return;
  const wanted = joint.setting;
  const found = await readSetting(joint.master);
  const isSameMode = MODES[found.mode].code === MODES[wanted.mode].code;
  if (isModeUsersOwn && !isSameMode) return;
  let isHolding = false;
  for (const axis of joint.axes) isHolding ||= await mayHoldSomething(axis);
  if (!isHolding) return;

  joint.postponed = wanted;
  joint.setting = withGentleProfile({ ...found, mode: isSameMode ? wanted.mode : found.mode });
  const isAllAlike = joint.servos.every((servo) => joint.isKnownInMode(servo));
  if (isSameMode && isAllAlike) return;
  const lack = `${joint.name} awaits ${wanted.mode} mode with a ${wanted.profileType} profile. Call set_operating_modes`;
  joint.unmet = { mode: wanted.mode, lack, isForGroup: true };
}
