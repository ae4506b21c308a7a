import { DRIVE_BITS, STEPS_PER_TURN } from '@taxelkit/dynamixel';
import type { Logger } from '@taxelkit/foundation';
import type { Servo } from './servo.js';

/** The play of two gear trains. Rewriting the offset for less would wear the EEPROM at every start. */
const TOLERANCE_STEPS = 3;
/** In position mode, a servo ignores a larger one. */
const MAX_OFFSET_STEPS = 1024;

/** Makes a shadow read the same as its master, so that they do not fight. Both must be limp and at rest. */
export async function calibrateShadow(master: Servo, shadow: Servo, logger: Logger): Promise<void> {
  const difference = async (): Promise<number> => {
    const steps = (await master.read('Present_Position')) - (await shadow.read('Present_Position'));
    return steps - STEPS_PER_TURN * Math.round(steps / STEPS_PER_TURN);
  };
  if (Math.abs(await difference()) <= TOLERANCE_STEPS) return;
  const [before, isReversed] = [
    await shadow.read('Homing_Offset'),
    (await shadow.read('Drive_Mode')) & DRIVE_BITS.reversed,
  ];
  if (before !== 0) await shadow.write('Homing_Offset', 0);
  const offset = (isReversed ? -1 : 1) * (await difference());
  if (Math.abs(offset) > MAX_OFFSET_STEPS)
    logger.error(
      `${shadow.label} is ${offset} steps off ${master.name}, more than an offset can mend. Check its horn and Drive_Mode`,
    );
  await shadow.write('Homing_Offset', Math.abs(offset) > MAX_OFFSET_STEPS ? before : offset);
}
