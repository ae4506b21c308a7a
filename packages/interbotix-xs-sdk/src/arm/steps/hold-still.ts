import { DRIVE_BITS } from '@taxelkit/dynamixel/internal';
import { TaxelkitError } from '@taxelkit/foundation';
import { GENTLE_PROFILES } from '../../config/modes.js';
import { goalRegisterOf, knownGoalRange, limitRegistersOf } from '../goal-units.js';
import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context } from './context.js';
import { readRestingSteps, TOLERANCE_STEPS, toRestingSteps, type Place } from './places.js';
import { clearWatchdog } from './watchdog.js';

/** How far a hand that supports a joint may move it while its servos boot. */
const BOOT_TOLERANCE_STEPS = 20;
/** A joint that has been limp for longer may have fallen, and its old goal would pull it up again. */
const MAX_RELEASE_MS = 500;

/** The goal nearest to this place that the servo takes in the given mode. */
export async function nearestGoal(servo: Servo, modeCode: number, steps: number): Promise<number> {
  for (const name of limitRegistersOf(modeCode)) await servo.value(name);
  const { min, max } = knownGoalRange(servo, modeCode);
  if (Number.isNaN(min + max))
    throw new TaxelkitError('JOINT_BUSY', `The limits of ${servo.name} are in doubt`);
  return Math.min(max, Math.max(min, steps));
}

/** True while a joint that the driver has released can still be caught. */
export function isJustReleased({ releasedForChangeMs }: Joint): boolean {
  return performance.now() - (releasedForChangeMs ?? -Infinity) <= MAX_RELEASE_MS;
}

/** A servo refuses a goal beyond its limit, so there it can only be held by the goal that it has already. */
async function isHeldByOldGoal(joint: Joint, servo: Servo, steps: number): Promise<boolean> {
  const isCaught = isJustReleased(joint);
  if (isCaught && servo.goalBeforeRelease === undefined) return false;
  const goal = await servo.read('Goal_Position');
  if (isCaught && goal === servo.goalBeforeRelease) return true;
  return Math.abs(goal - steps) <= (joint.hasRebootedForGoal ? BOOT_TOLERANCE_STEPS : TOLERANCE_STEPS);
}

export interface StillGoals {
  goals: Map<Servo, number>;
  /** True if the joint rests beyond a limit, and these goals would move it there. */
  pullsToLimit: boolean;
}

/**
 * For each servo, in the mode that it has, a goal that moves nothing once torque is on. Whether a servo would forget its
 * old goal by itself is unconfirmed.
 */
export async function findStillGoals(joint: Joint, places: ReadonlyMap<Servo, Place>): Promise<StillGoals> {
  const goals = new Map<Servo, number>();
  const beyondLimit: Servo[] = [];
  let pullsToLimit = false;
  for (const [servo, place] of places) {
    const modeCode = await servo.value('Operating_Mode');
    if (goalRegisterOf(modeCode) !== 'Goal_Position') {
      goals.set(servo, 0);
      continue;
    }
    const steps = await toRestingSteps(servo, modeCode, place.steps);
    const goal = await nearestGoal(servo, modeCode, steps);
    const hasTorque = await servo.hasTorque();
    goals.set(servo, goal);
    if (Math.abs(goal - steps) <= TOLERANCE_STEPS) continue;
    beyondLimit.push(servo);
    const isHeld = hasTorque || (await isHeldByOldGoal(joint, servo, steps));
    pullsToLimit ||= !isHeld;
  }
  for (const servo of pullsToLimit ? [] : beyondLimit) goals.delete(servo);
  return { goals, pullsToLimit };
}

export async function writeStillGoals({ master }: Joint, { goals, pullsToLimit }: StillGoals): Promise<void> {
  if (pullsToLimit) {
    const driveMode = await master.value('Drive_Mode');
    const { profileVelocity } = GENTLE_PROFILES[driveMode & DRIVE_BITS.timeProfile ? 'time' : 'velocity'];
    await master.set('Profile_Velocity', profileVelocity);
  }
  for (const [servo, goal] of goals) {
    const modeCode = await servo.value('Operating_Mode');
    await servo.set(goalRegisterOf(modeCode), goal);
  }
}

/** For a servo that has torque. */
async function stopServo(servo: Servo): Promise<void> {
  const modeCode = await servo.value('Operating_Mode');
  const register = goalRegisterOf(modeCode);
  let goal = 0;
  if (register === 'Goal_Position') {
    const steps = await readRestingSteps(servo, modeCode);
    goal = await nearestGoal(servo, modeCode, steps);
    // Beyond a limit it keeps its goal, because the limit as a goal would pull it there.
    if (Math.abs(goal - steps) > TOLERANCE_STEPS) return;
  } else {
    const presentGoal = await servo.value(register);
    if (presentGoal === 0) return;
  }
  // A stop must not wake a servo that has lost its power during the reads. The next round looks again.
  if (servo.mayWakeOnGoal) throw new TaxelkitError('JOINT_BUSY', `${servo.name} may be limp`);
  await servo.set(register, goal);
}

/** Rule 3: a stop stays wanted until every servo has confirmed it. A limp servo needs none. */
export async function deliverStop(joint: Joint, context: Context): Promise<void> {
  if (!context.goals.awaitsStop(joint)) return;
  const servos = joint.answeringServos;
  for (const servo of servos) {
    const watchdog = servo.hasWatchdog ? await servo.value('Bus_Watchdog') : 0;
    if (watchdog < 0) await clearWatchdog(joint, servo, context);
    const hasTorque = await servo.hasTorque();
    if (hasTorque) await stopServo(servo);
  }
  if (servos.length === joint.servos.length) context.goals.confirmStop(joint);
}
