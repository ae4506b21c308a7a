import {
  decodeValue,
  foldIntoOneTurn,
  homingShift,
  OPERATING_MODES,
  REGISTERS,
  STEPS_PER_TURN,
} from '@taxelkit/dynamixel/internal';
import { TaxelkitError } from '@taxelkit/foundation';
import type { Servo } from '../servo.js';
import type { Context } from './context.js';

/** The play of a gear train. A goal this near moves nothing. */
export const TOLERANCE_STEPS = 3;

const { Realtime_Tick: TICK, Present_Position: POSITION } = REGISTERS;
/** Sixteen bytes hold both. After a lost reply more are read, so that the late reply cannot pass for a new one. */
const PLACE_BYTES = { min: 16, max: 21 };

/** Where a servo is, and its own clock, which shows whether it has restarted. */
export interface Place {
  steps: number;
  tickMs: number;
}

/** One packet for all these servos. */
export async function readPlaces(servos: readonly Servo[], { bus }: Context): Promise<Map<Servo, Place>> {
  const ids = servos.map(({ id }) => id);
  const replies = await bus.syncRead(ids, TICK.address, PLACE_BYTES.min, PLACE_BYTES.max);
  const places = new Map<Servo, Place>();
  for (const servo of servos) {
    const data = replies.get(servo.id)?.data;
    if (data === undefined) {
      const silence = new TaxelkitError('REPLY_TIMEOUT', `${servo.label} does not answer`);
      servo.noteSilence(silence);
      throw silence;
    }
    servo.noteAnswer();
    const steps = decodeValue(POSITION, data, POSITION.address - TICK.address);
    places.set(servo, { steps, tickMs: decodeValue(TICK, data) });
  }
  return places;
}

/** The position that a servo will report once it has torque in this mode. Until then it counts turns, which it then forgets. */
export async function toRestingSteps(servo: Servo, modeCode: number, presentSteps: number): Promise<number> {
  if (modeCode !== OPERATING_MODES.position) return presentSteps;
  const inOneTurn = (steps: number): number => Math.min(STEPS_PER_TURN - 1, Math.max(0, steps));
  const presentMode = await servo.value('Operating_Mode');
  const hasTorque = await servo.hasTorque();
  if (hasTorque && presentMode === modeCode) return inOneTurn(presentSteps);
  const offset = await servo.value('Homing_Offset');
  const driveMode = await servo.value('Drive_Mode');
  const shaftSteps = foldIntoOneTurn(presentSteps - homingShift(offset, presentMode, driveMode));
  return inOneTurn(shaftSteps + homingShift(offset, modeCode, driveMode));
}

export async function readRestingSteps(servo: Servo, modeCode: number): Promise<number> {
  const presentSteps = await servo.read('Present_Position');
  return toRestingSteps(servo, modeCode, presentSteps);
}

/** How far one position is ahead of another, the short way round. */
export function stepsBetween(ahead: number, behind: number): number {
  return ahead - behind - STEPS_PER_TURN * Math.round((ahead - behind) / STEPS_PER_TURN);
}
