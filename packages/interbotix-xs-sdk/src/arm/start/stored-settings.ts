import { DRIVE_BITS, GOAL_LIMITS, isEeprom, type RegisterName } from '@taxelkit/dynamixel/internal';
import { MODES } from '../../config/modes.js';
import type { RobotConfig } from '../../config/robot-config.js';
import type { Joint } from '../joint.js';
import { wantOnServos } from '../register-wishes.js';
import type { Servo } from '../servo.js';

/** The joint's setting decides these, and nothing in a file may move the arm. */
const NOT_FROM_FILES: readonly RegisterName[] = [
  'Operating_Mode',
  'Profile_Velocity',
  'Profile_Acceleration',
  'Torque_Enable',
  'Goal_Position',
  'Goal_Velocity',
];

/** The motor config's values for one servo, without those that the driver works out itself. */
function configuredRegisters(joint: Joint, servo: Servo, config: RobotConfig): [RegisterName, number][] {
  const isAligned = servo !== joint.master && config.shadows.get(joint.name)?.calibrate === true;
  return [...(config.motors.get(servo.name)?.registers ?? [])].filter(([name]) => {
    const isGoal = [joint.setting, joint.postponed].some(
      (setting) => setting && name === MODES[setting.mode].goal,
    );
    return !NOT_FROM_FILES.includes(name) && !isGoal && !(isAligned && name === 'Homing_Offset');
  });
}

/** The mode config decides the bit of `Drive_Mode` that chooses the profile. */
async function differs(servo: Servo, name: RegisterName, value: number): Promise<boolean> {
  const ignoredBits = name === 'Drive_Mode' ? DRIVE_BITS.timeProfile : 0;
  const present = await servo.value(name);
  return (present | ignoredBits) !== (value | ignoredBits);
}

/** A cap that an earlier run set is restored after a power cut or a reboot, like one that this run sets. */
export async function keepFoundCaps(joint: Joint): Promise<void> {
  const { mode } = joint.setting;
  if (MODES[mode].field === 'effort') return;
  const names: RegisterName[] =
    mode === 'current_based_position' ? ['Goal_PWM', 'Goal_Current'] : ['Goal_PWM'];
  for (const servo of joint.servos) {
    if (servo.known.get('Operating_Mode') !== MODES[mode].code) continue;
    for (const name of names) {
      const cap = await servo.value(name);
      const limit = await servo.value(GOAL_LIMITS[name] ?? name);
      if (cap > 0 && cap < limit) servo.wanted.set(name, cap);
    }
  }
}

/** For `load_configs`. */
export async function wantConfiguredRegisters(joint: Joint, config: RobotConfig): Promise<void> {
  for (const servo of joint.servos) {
    for (const [name, value] of configuredRegisters(joint, servo, config)) {
      servo.requireRegister(name);
      if (!isEeprom(name) || (await differs(servo, name, value))) wantOnServos(joint, servo, name, value);
    }
  }
}

/** One sentence for each servo whose stored settings are not the motor config's. */
export async function describeStoredDifferences(joint: Joint, config: RobotConfig): Promise<string[]> {
  const sentences: string[] = [];
  for (const servo of joint.servos) {
    const differences: string[] = [];
    for (const [name, value] of configuredRegisters(joint, servo, config)) {
      const isComparable = isEeprom(name) && servo.model.table.has(name);
      if (isComparable && (await differs(servo, name, value)))
        differences.push(`${name} ${await servo.value(name)} (the motor config has ${value})`);
    }
    if (differences.length > 0)
      sentences.push(
        `${servo.label} keeps its ${differences.join(', ')}. Only load_configs:=true overwrites stored settings`,
      );
  }
  return sentences;
}
