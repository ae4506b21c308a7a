// Which of the known arms a set of servos is.
import type { Finding } from '@taxelkit/device-kit/probe';
import { DRIVE_BITS, MODELS, NO_MASTER } from '@taxelkit/dynamixel/internal';
import { ARM_MODEL_NAMES, armServos, type ArmModelName, type ArmServo } from '../config/arm-models.js';
import { loadRobotConfig } from '../config/robot-config.js';
import type { ReadServo } from './servo-readings.js';

/** Servos with higher IDs, such as a camera's pan and tilt, are no part of any arm. */
export const LAST_ARM_ID = Math.max(...ARM_MODEL_NAMES.map((arm) => armServos(arm).length));
const SHOWN_DIFFERENCES = 6;

interface Match {
  arm: ArmModelName;
  missing: ArmServo[];
  /** Where the EEPROM is not as the arm's motor config has it. */
  differences: string[];
  agreementCount: number;
}

/** A shadow's Secondary_ID tells a px150 with a broken cable from a px100. An arm that was never set up has none. */
function canBePartOf(arm: ArmModelName, { id, modelNumber, values }: ReadServo): boolean {
  const stock = armServos(arm).find((servo) => servo.id === id);
  if (stock === undefined || MODELS[stock.model].modelNumber !== modelNumber) return false;
  const masterId = values?.Secondary_ID ?? NO_MASTER;
  return masterId === NO_MASTER || masterId === stock.masterId;
}

async function compare(arm: ArmModelName, servos: readonly ReadServo[]): Promise<Match> {
  const { motors } = await loadRobotConfig({ robot_model: arm });
  const differences: string[] = [];
  let agreementCount = 0;
  for (const [motor, { id, registers }] of motors) {
    const values = servos.find((servo) => servo.id === id)?.values ?? {};
    for (const [name, wanted] of registers) {
      const present = values[name];
      if (present === undefined) continue;
      // The mode config owns the other bits of Drive_Mode.
      const comparable = name === 'Drive_Mode' ? present & DRIVE_BITS.reversed : present;
      if (comparable === wanted) agreementCount += 1;
      else differences.push(`${motor}: ${name} is ${present}, not ${wanted}`);
    }
  }
  const missing = armServos(arm).filter(({ id }) => !servos.some((servo) => servo.id === id && servo.values));
  return { arm, missing, differences, agreementCount };
}

/** The arms that these servos could be, the likeliest first. If some are whole, only those. */
export async function matchArms(servos: readonly ReadServo[]): Promise<Match[]> {
  const ownServos = servos.filter(({ id }) => id <= LAST_ARM_ID);
  if (ownServos.length === 0) return [];
  const fitting = ARM_MODEL_NAMES.filter((arm) => ownServos.every((servo) => canBePartOf(arm, servo)));
  const matches = await Promise.all(fitting.map((arm) => compare(arm, ownServos)));
  matches.sort(
    (first, second) =>
      first.differences.length - second.differences.length || second.agreementCount - first.agreementCount,
  );
  const whole = matches.filter(({ missing }) => missing.length === 0);
  return whole.length > 0 ? whole : matches;
}

function describeEeprom({ arm, differences }: Match): Finding {
  const subject = 'EEPROM';
  if (differences.length === 0)
    return { verdict: 'ok', subject, text: `as the motor config of a ${arm} has it` };
  const hiddenCount = differences.length - SHOWN_DIFFERENCES;
  const lines = [
    ...differences.slice(0, SHOWN_DIFFERENCES),
    ...(hiddenCount > 0 ? [`and ${hiddenCount} more`] : []),
    'The driver leaves these values as they are. Only for an arm that was never set up, make sure of',
    'the model and start once with load_configs:=true, without start_as_found. That logs and overwrites them.',
  ];
  return {
    verdict: 'note',
    subject,
    text: `differs from the motor config of a ${arm}`,
    remedy: lines.join('\n'),
  };
}

export function describeMatches(matches: readonly Match[]): Finding[] {
  const subject = 'robot_model';
  const [best, ...others] = matches;
  if (best === undefined) {
    const remedy =
      'For a robot of your own, or one with a replaced servo, give the driver motor_configs:=FILE.';
    return [{ verdict: 'note', subject, text: 'these servos are none of the known arms', remedy }];
  }
  if (best.missing.length > 0) {
    const text = `no whole arm; these servos could be part of ${matches.map(({ arm }) => arm).join(', ')}`;
    const missing = best.missing.map(({ name, id }) => `${name} (ID ${id})`).join(', ');
    const remedy = `A ${best.arm} would lack ${missing}.\nWith the power off, check the cable that leads to the first of them.`;
    return [{ verdict: 'FAIL', subject, text, remedy }];
  }
  if (others.length === 0) return [{ verdict: 'ok', subject, text: best.arm }, describeEeprom(best)];
  const text = `probably ${best.arm}, but the same servos are in ${others.map(({ arm }) => arm).join(' and ')}`;
  const remedy = 'No read can tell them apart for sure, so check the label on the arm.';
  return [{ verdict: 'note', subject, text, remedy }, describeEeprom(best)];
}
