import { TaxelkitError } from '@taxelkit/foundation';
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

/** A servo refuses a goal beyond its limit, so there it can only be held by the goal that it has already. */
async function isHeldByOldGoal(joint: Joint, servo: Servo, steps: number): Promise<boolean> {
  const goal = await servo.read('Goal_Position');
  const held = servo.heldBeyondLimit;
  if (goal === held?.steps && performance.now() - held.atMs <= MAX_RELEASE_MS) return true;
  return Math.abs(goal - steps) <= (joint.hasRebootedForGoal ? BOOT_TOLERANCE_STEPS : TOLERANCE_STEPS);
}

/**
 * Before torque comes on: gives each servo, in the mode that it has, a goal that moves nothing. Whether a servo would
 * forget its old goal by itself is unconfirmed. Returns false if that cannot be done, for a joint beyond a limit.
 */
export async function holdStill(joint: Joint, places: ReadonlyMap<Servo, Place>): Promise<boolean> {
  const goals = new Map<Servo, number>();
  for (const [servo, place] of places) {
    const modeCode = await servo.value('Operating_Mode');
    if (goalRegisterOf(modeCode) !== 'Goal_Position') {
      goals.set(servo, 0);
      continue;
    }
    const steps = await toRestingSteps(servo, modeCode, place.steps);
    const goal = await nearestGoal(servo, modeCode, steps);
    const hasTorque = await servo.hasTorque();
    if (Math.abs(goal - steps) <= TOLERANCE_STEPS) goals.set(servo, goal);
    else if (!hasTorque && !(await isHeldByOldGoal(joint, servo, steps))) return false;
  }
  for (const [servo, goal] of goals)
    await servo.set(goalRegisterOf(await servo.value('Operating_Mode')), goal);
  return true;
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
  } else if ((await servo.value(register)) === 0) return;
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
