import { isEeprom, type RegisterName } from '@taxelkit/dynamixel/internal';
import { describeError, hasCode } from '@taxelkit/foundation/internal';
import { MODES } from '../../config/modes.js';
import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context, Obstacle } from './context.js';

/** An arm sags a little at every release, so a change that keeps failing is given up until a user asks again. */
const RETRIES = { firstMs: 250, longestMs: 2000, maxCount: 12 };

export interface Change {
  servo: Servo;
  name: RegisterName;
  value: number;
  oldValue: number;
}

/**
 * The master's changes first. A wish that is met already is struck off. Only the mode is worth a release, so other
 * wishes wait for a limp joint.
 */
export async function findChanges(joint: Joint, isLimp: boolean): Promise<Change[]> {
  const changes: Change[] = [];
  for (const servo of joint.answeringServos) {
    const wishes = [...servo.wanted].filter(([name]) => isLimp && isEeprom(name));
    const values = new Map(wishes);
    const driveMode = values.get('Drive_Mode') ?? (await servo.value('Drive_Mode'));
    values.set('Drive_Mode', joint.withProfileBit(driveMode));
    values.set('Operating_Mode', MODES[joint.setting.mode].code);
    const wishedBefore = new Map(wishes);
    for (const [name, value] of values) {
      const present = await servo.value(name);
      if (present !== value) changes.push({ servo, name, value, oldValue: present });
      else if (isLimp && servo.wanted.get(name) === wishedBefore.get(name)) servo.wanted.delete(name);
    }
  }
  return changes;
}

async function write(joint: Joint, { servo, name, value }: Change): Promise<void> {
  try {
    await servo.set(name, value);
  } catch (error) {
    if (!hasCode(error, 'SERVO_REFUSED') || !servo.wanted.has(name)) throw error;
    // The lock is no fault of the value's, and the next round releases the joint again.
    const torque = await servo.read('Torque_Enable');
    if (torque === 1) throw error;
    servo.wanted.delete(name);
    joint.refusals.push(describeError(error));
  }
}

/** Servos that hold one joint in different modes work against each other, so all follow the one that failed. */
async function agreeWith(stubborn: Servo, joint: Joint): Promise<void> {
  const modeCode = await stubborn.value('Operating_Mode');
  for (const servo of joint.servos) {
    await servo.ensure('Operating_Mode', modeCode).catch((error: unknown) => {
      if (!hasCode(error, 'WRITE_LOST') && !hasCode(error, 'SERVO_REFUSED')) throw error;
    });
  }
}

function noteFailure(joint: Joint, reason: string): Obstacle {
  const count = joint.failedChanges.count + 1;
  const delayMs = Math.min(RETRIES.longestMs, RETRIES.firstMs * 2 ** (count - 1));
  const retryAtMs = count < RETRIES.maxCount ? performance.now() + delayMs : Infinity;
  joint.failedChanges = { count, retryAtMs, reason };
  for (const servo of [...joint.servos, ...(joint.sister?.servos ?? [])]) servo.known.forget('Torque_Enable');
  return joint.failedChanges;
}

export function findObstacle({ sister, failedChanges, missingServo }: Joint): Obstacle | undefined {
  const silent = missingServo ?? sister?.missingServo;
  const soonMs = performance.now() + RETRIES.firstMs;
  if (silent !== undefined) return { reason: `${silent.label} is silent`, retryAtMs: soonMs };
  if (sister?.state.name === 'rebooting') return { reason: `${sister.name} is rebooting`, retryAtMs: soonMs };
  return performance.now() < failedChanges.retryAtMs ? failedChanges : undefined;
}

/** A stored setting is the user's, so its old value is in the log before it is gone. */
export function logChanges(changes: readonly Change[], { logger }: Context): void {
  for (const { servo, name, value, oldValue } of changes)
    logger.info(`Overwriting ${name} of ${servo.label}: it was ${oldValue}, and becomes ${value}`);
}

/** The joint must be limp. */
export async function writeChanges(joint: Joint, changes: readonly Change[]): Promise<Obstacle | undefined> {
  for (const change of changes) {
    try {
      await write(joint, change);
    } catch (error) {
      if (!hasCode(error, 'WRITE_LOST') && !hasCode(error, 'SERVO_REFUSED')) throw error;
      await agreeWith(change.servo, joint);
      return noteFailure(joint, describeError(error));
    }
  }
  joint.forgetFailedChanges();
  return undefined;
}
