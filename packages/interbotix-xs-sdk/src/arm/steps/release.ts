import { OPERATING_MODES } from '@taxelkit/dynamixel/internal';
import { TaxelkitError } from '@taxelkit/foundation';
import { goalRegisterOf } from '../goal-units.js';
import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context } from './context.js';
import { deliverStop, nearestGoal } from './hold-still.js';
import { toRestingSteps } from './places.js';
import { turnOffUnsafeWatchdog } from './watchdog.js';

/** After a longer outage, whoever asked for a release no longer expects the arm to fall. */
const MAX_RELEASE_WAIT_MS = 5000;

/** How far a joint may sag under its load from the goal that holds it. */
const SAG_STEPS = 60;

/** Shadows first: if one turns out to be silent, the master has not let go in vain. */
async function release(joint: Joint): Promise<void> {
  for (const servo of joint.answeringServos.toReversed()) {
    await servo.ensure('Torque_Enable', 0);
    servo.lastSeen.hasTorque = false;
  }
}

/** Delivers a user's release. One that is overdue is given up, unless a part of the joint has let go already. */
export async function releaseAsAsked(joint: Joint, { logger }: Context): Promise<void> {
  const { torque, releaseAskedMs, servos, answeringServos } = joint;
  if (torque !== 'off' || answeringServos.length === 0) return;
  const isOverdue = releaseAskedMs !== undefined && performance.now() - releaseAskedMs > MAX_RELEASE_WAIT_MS;
  if (isOverdue && servos.every(({ lastSeen }) => lastSeen.hasTorque)) {
    logger.warn(`${joint.name} keeps its torque, because its release could not be sent in time`);
    joint.wantTorque('as found');
    return;
  }
  await release(joint);
  if (joint.releaseAskedMs === releaseAskedMs) joint.releaseAskedMs = undefined;
}

/** Of this joint and its sister, those that have torque on some servo. */
export async function findHolding(joint: Joint): Promise<Joint[]> {
  const holding = new Set<Joint>();
  for (const axis of joint.axes) {
    for (const servo of axis.servos) {
      const hasTorque = servo.isMissing ? servo.lastSeen.hasTorque : await servo.hasTorque();
      if (hasTorque) holding.add(axis);
    }
  }
  return [...holding];
}

/**
 * Notes the goal that will hold a servo if it comes back in position mode beyond a limit. There it would refuse a new
 * goal, but in the other modes it takes any. So one that is about to change to that mode gets its goal beforehand.
 */
async function prepareGoal(servo: Servo, nextMode: number): Promise<void> {
  const presentMode = await servo.value('Operating_Mode');
  const hasTorque = await servo.hasTorque();
  servo.goalBeforeRelease = undefined;
  if (!hasTorque || ![presentMode, nextMode].includes(OPERATING_MODES.position)) return;
  const presentSteps = await servo.read('Present_Position');
  const steps = await toRestingSteps(servo, OPERATING_MODES.position, presentSteps);
  const allowedSteps = await nearestGoal(servo, OPERATING_MODES.position, steps);
  if (presentMode === OPERATING_MODES.position) {
    const goal = allowedSteps === steps ? undefined : await servo.read('Goal_Position');
    if (goal !== undefined && Math.abs(goal - steps) <= SAG_STEPS) servo.goalBeforeRelease = goal;
    return;
  }
  // In a mode that counts turns, a goal in another turn would unwind the joint.
  if (goalRegisterOf(presentMode) === 'Goal_Position' && Math.abs(presentSteps - steps) > SAG_STEPS) return;
  if (servo.mayWakeOnGoal) throw new TaxelkitError('JOINT_BUSY', `${servo.name} may be limp`);
  await servo.set('Goal_Position', steps);
  servo.goalBeforeRelease = steps;
}

/** Does and reads all that need not wait for the release, so that the joint is limp for as few packets as possible. */
export async function prepareRelease(axis: Joint, nextMode: number, context: Context): Promise<void> {
  for (const servo of axis.servos) {
    // Only a reading from before the release can show a restart after it.
    await servo.uptime.begin(() => servo.read('Realtime_Tick'));
    for (const name of ['Hardware_Error_Status', 'Drive_Mode', 'Homing_Offset'] as const)
      await servo.value(name);
  }
  const presentMode = await axis.master.value('Operating_Mode');
  const isEffort = presentMode === OPERATING_MODES.pwm || presentMode === OPERATING_MODES.current;
  const isTripped = axis.servos.some(({ known }) => (known.get('Bus_Watchdog') ?? 0) < 0);
  // An effort bears the arm's weight, so it stays until the release.
  if (isTripped || !isEffort) await deliverStop(axis, context);
  await turnOffUnsafeWatchdog(axis, nextMode);
  for (const servo of axis.servos) await prepareGoal(servo, nextMode);
}

/** Unlocks the EEPROM. Rule 5: torque is marked as pending before the first byte, so that no fault can lose it. */
export async function releaseForChange(axis: Joint, { goals }: Context): Promise<void> {
  if (axis.state.name === 'rebooting') throw new TaxelkitError('JOINT_BUSY', `${axis.name} is rebooting`);
  if (axis.torque !== 'off') axis.torque = 'pending';
  axis.releasedForChangeMs = performance.now();
  goals.forgetSent(axis);
  // Shadows first: if one turns out to be silent, the master has not let go in vain.
  for (const servo of axis.servos.toReversed()) await servo.set('Torque_Enable', 0);
  for (const { lastSeen } of axis.servos) lastSeen.hasTorque = false;
}
