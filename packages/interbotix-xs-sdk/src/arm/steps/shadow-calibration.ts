import { DRIVE_BITS, homingShift, MAX_SINGLE_TURN_OFFSET } from '@taxelkit/dynamixel';
import type { Logger } from '@taxelkit/foundation';
import type { Servo } from '../servo.js';
import { stepsBetween, TOLERANCE_STEPS } from './places.js';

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
