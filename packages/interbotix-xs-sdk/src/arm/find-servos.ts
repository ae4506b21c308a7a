import { findModel, OPERATING_MODES, type DynamixelBus } from '@taxelkit/dynamixel';
import { hasCode, TaxelkitError, type Logger } from '@taxelkit/foundation';
import type { MotorConfig } from '../config/motor-config.js';
import { Servo } from './servo.js';

/** Pings every motor, and fails with a list of all that are missing. One with a hardware error counts as found. */
export async function findServos(
  bus: DynamixelBus,
  motors: MotorConfig['motors'],
  logger: Logger,
): Promise<Map<string, Servo>> {
  const servos = new Map<string, Servo>();
  const missing: string[] = [];
  bus.link.expectsSilence = true;
  for (const [name, { id }] of motors) {
    const reply = await bus.ping(id).catch((error: unknown) => {
      if (!hasCode(error, 'REPLY_TIMEOUT')) throw error;
    });
    const model = reply && findModel(reply.modelNumber);
    if (reply === undefined) missing.push(`${name} (ID ${id})`);
    else if (model?.operatingModes.includes(OPERATING_MODES.position) === true)
      servos.set(name, new Servo(name, id, model, bus, logger));
    else
      throw new TaxelkitError(
        'SERVO_UNSUPPORTED',
        `${name} (ID ${id}) is ${model?.name ?? `model ${reply.modelNumber}`}, which is not a 430 or 540 of the X series`,
      );
  }
  bus.link.expectsSilence = false;
  if (missing.length === 0) return servos;
  const advice =
    servos.size === 0
      ? 'Is the arm powered?'
      : 'Check the cables from the first of them on, and that the config is for this arm. A new servo has ID 1 and 57600 baud.';
  throw new TaxelkitError(
    'SERVO_MISSING',
    `No answer on ${bus.link.name} from ${missing.join(', ')}. ${advice}`,
  );
}
