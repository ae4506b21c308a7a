import { DRIVE_BITS, homingShift, MAX_SINGLE_TURN_OFFSET } from '@taxelkit/dynamixel/internal';
import type { Logger } from '@taxelkit/foundation';
import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import { stepsBetween, TOLERANCE_STEPS, type Place } from './places.js';

/** About 3.5°, far more than the gears' play. Servos that disagree by more would strain against each other. */
const MAX_SHADOW_ERROR_STEPS = 40;

/** A sentence, if the joint's servos would work against each other from these places. */
export function findFight(
  joint: Joint,
  places: ReadonlyMap<Servo, Pick<Place, 'steps'>>,
): string | undefined {
  const masterSteps = places.get(joint.master)?.steps ?? NaN;
  const countsTurns = ['ext_position', 'current_based_position'].includes(joint.setting.mode);
  for (const shadow of joint.shadowProblem === undefined ? joint.shadows : []) {
    const shadowSteps = places.get(shadow)?.steps ?? NaN;
    const errorSteps = countsTurns ? masterSteps - shadowSteps : stepsBetween(masterSteps, shadowSteps);
    if (Math.abs(errorSteps) > MAX_SHADOW_ERROR_STEPS)
      return `${shadow.label} reads ${errorSteps} steps off ${joint.name}. Check its horn and Drive_Mode, or call reboot_motors`;
  }
  return joint.shadowProblem;
}

/**
 * Makes a shadow read the same as its master, so that they do not fight. Both must be limp and at rest. One that is
 * too far off for an offset is left as it is, and then gets no torque.
 */
export async function calibrateShadow(master: Servo, shadow: Servo, logger: Logger): Promise<void> {
  const masterSteps = await master.read('Present_Position');
  const shadowSteps = await shadow.read('Present_Position');
  // Rewriting the offset for the gears' play would wear the EEPROM at every start.
  if (Math.abs(stepsBetween(masterSteps, shadowSteps)) <= TOLERANCE_STEPS) return;
  const oldOffset = await shadow.value('Homing_Offset');
  const driveMode = await shadow.value('Drive_Mode');
  const modeCode = await shadow.value('Operating_Mode');
  const shift = stepsBetween(masterSteps, shadowSteps - homingShift(oldOffset, modeCode, driveMode));
  const offset = driveMode & DRIVE_BITS.reversed ? -shift : shift;
  if (Math.abs(offset) > MAX_SINGLE_TURN_OFFSET) return;
  logger.info(`Overwriting Homing_Offset of ${shadow.label}: it was ${oldOffset}, and becomes ${offset}`);
  await shadow.set('Homing_Offset', offset);
}
