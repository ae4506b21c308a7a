import {
  OPERATING_MODES,
  REGISTERS,
  WATCHDOG_UNIT_MS,
  type RegisterName,
} from '@taxelkit/dynamixel/internal';
import { goalRegisterOf, knownGoalRange, limitRegistersOf } from '../goal-units.js';
import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context } from './context.js';
import { readRestingSteps } from './places.js';

/**
 * In `current` mode a trip lets the motor go free, in `ext_position` it can turn the servo without end, and for the
 * other modes it is unconfirmed. A gripper in position mode squeezes only while it pursues its goal.
 */
function tripOnlyBrakes({ isGripper }: Joint, modeCode: number | undefined): boolean {
  return modeCode === OPERATING_MODES.velocity || (modeCode === OPERATING_MODES.position && !isGripper);
}

/** The wanted `Bus_Watchdog`: a user's own value, or else the one for the mode that the joint's servos are known to have. */
export function wantedWatchdog(joint: Joint, servo: Servo): number {
  const isSafe = joint.servos.every(({ known }) => tripOnlyBrakes(joint, known.get('Operating_Mode')));
  return servo.wanted.get('Bus_Watchdog') ?? (isSafe ? Math.ceil(joint.watchdogMs / WATCHDOG_UNIT_MS) : 0);
}

/** Before a change of mode, so that the joint never has torque with a watchdog that would do harm. */
export async function turnOffUnsafeWatchdog(joint: Joint, nextMode: number): Promise<void> {
  if (tripOnlyBrakes(joint, nextMode)) return;
  for (const servo of joint.servos) if (servo.hasWatchdog) await servo.ensure('Bus_Watchdog', 0);
}

/** Where it rests, or the limit that it was on its way in to. */
async function readStillGoal(servo: Servo, modeCode: number): Promise<number> {
  if (goalRegisterOf(modeCode) !== 'Goal_Position') return 0;
  for (const name of limitRegistersOf(modeCode)) await servo.value(name);
  const { min, max } = knownGoalRange(servo, modeCode);
  const steps = await readRestingSteps(servo, modeCode);
  if (steps >= min && steps <= max) return steps;
  const oldGoal = await servo.read('Goal_Position');
  const isOnItsWayIn = oldGoal >= min && oldGoal <= max;
  // A servo refuses a goal beyond its limit, and so keeps the one that holds it there.
  return isOnItsWayIn ? Math.min(max, Math.max(min, steps)) : oldGoal;
}

/**
 * A servo refuses goals until its watchdog is cleared, and may then go on with its old one. These packets get no
 * reply and leave back to back, so that a cut can hardly fall between them.
 */
export async function clearWatchdog(joint: Joint, servo: Servo, { bus }: Context): Promise<void> {
  const modeCode = await servo.value('Operating_Mode');
  const hasTorque = await servo.hasTorque();
  const stillGoal = await readStillGoal(servo, modeCode);
  const write = (name: RegisterName, value: number): Promise<void> => {
    servo.forgetWhatChangesWith(name);
    return bus.syncWrite(REGISTERS[name], new Map([[servo.id, value]]));
  };
  const writes = [write('Bus_Watchdog', 0)];
  if (hasTorque) writes.push(write(goalRegisterOf(modeCode), stillGoal));
  writes.push(write('Bus_Watchdog', wantedWatchdog(joint, servo)));
  await Promise.all(writes);
}
