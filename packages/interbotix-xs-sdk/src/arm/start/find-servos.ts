import {
  findModel,
  OPERATING_MODES,
  REGISTERS,
  type DynamixelBus,
  type ServoIdentity,
} from '@taxelkit/dynamixel/internal';
import { hasCode, TaxelkitError, type Logger } from '@taxelkit/foundation';
import type { MotorConfig } from '../../config/motor-config.js';
import { Servo } from '../servo.js';

/** Simulated servos in this process answer a broadcast all at once. */
const SIMULATED_ANSWERS_MS = 10;
/** Only a servo of a known arm can tell which arm it is, and their IDs end here. */
const LAST_ARM_ID = 9;

export interface FoundServo extends ServoIdentity {
  /** The ID of its master, if it is set up as a shadow. Undefined if that was not read. */
  secondaryId?: number;
}

function ignoreSilence(error: unknown): undefined {
  if (!hasCode(error, 'REPLY_TIMEOUT') && !hasCode(error, 'SERVO_REFUSED')) throw error;
  return undefined;
}

const isSupported = (modelNumber: number): boolean =>
  findModel(modelNumber)?.operatingModes.includes(OPERATING_MODES.position) === true;

/** Everyone on the bus, by ID. It only reads. A servo with a hardware error counts as found. */
export async function surveyBus(
  bus: DynamixelBus,
  motors: MotorConfig['motors'],
): Promise<Map<number, FoundServo>> {
  bus.link.expectsSilence = true;
  const found: Map<number, FoundServo> = await bus.pingAll(
    bus.link.name === 'sim' ? SIMULATED_ANSWERS_MS : undefined,
  );
  // An answer to the broadcast may have been lost. The IDs next to the config's are where another arm would differ.
  const ids = [...motors.values()].map(({ id }) => id);
  const nextId = Math.max(...ids) + 1;
  const isBroadcastWhole = ids.every((id) => found.has(id));
  for (const id of isBroadcastWhole || nextId > LAST_ARM_ID ? ids : [...ids, nextId]) {
    const identity = found.get(id) ?? (await bus.ping(id).catch(ignoreSilence));
    if (identity !== undefined) found.set(id, identity);
  }
  for (const [id, servo] of found) {
    if (id > LAST_ARM_ID || !isSupported(servo.modelNumber)) continue;
    servo.secondaryId = await bus.read(id, REGISTERS.Secondary_ID).catch(ignoreSilence);
  }
  bus.link.expectsSilence = false;
  return found;
}

/** The config's servos by name. It fails with a list of all that are missing. */
export function claimServos(
  bus: DynamixelBus,
  motors: MotorConfig['motors'],
  found: ReadonlyMap<number, FoundServo>,
  logger: Logger,
): Map<string, Servo> {
  const servos = new Map<string, Servo>();
  const missing: string[] = [];
  for (const [name, { id }] of motors) {
    const identity = found.get(id);
    if (identity === undefined) {
      missing.push(`${name} (ID ${id})`);
      continue;
    }
    const { modelNumber, firmware } = identity;
    const model = findModel(modelNumber);
    if (model === undefined || !isSupported(modelNumber)) {
      const modelName = model?.name ?? `model ${modelNumber}`;
      const problem = `${name} (ID ${id}) is ${modelName}, which is not a 430 or 540 of the X series`;
      throw new TaxelkitError('SERVO_UNSUPPORTED', problem);
    }
    servos.set(name, new Servo({ name, id, model, firmware }, bus, logger));
  }
  if (missing.length === 0) return servos;

  const advice =
    found.size === 0
      ? 'Is the arm powered?'
      : 'Check the cables from the first of them on, and that the config is for this arm. A new servo has ID 1 and 57600 baud.';
  const { name: port, sharingProblem } = bus.link;
  const problem = `No answer on ${port} from ${missing.join(', ')}. ${sharingProblem ?? advice}`;
  throw new TaxelkitError('SERVO_MISSING', problem);
}
