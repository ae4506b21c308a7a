import { isEeprom, type RegisterName } from '@taxelkit/dynamixel';
import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation';
import { MODES, type ModeSetting } from '../../config/modes.js';
import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context, Obstacle } from './context.js';
import { readPlaces } from './places.js';
import { findHolding, prepareRelease, releaseForChange } from './release.js';
import { calibrateShadow, findFight } from './shadow-calibration.js';
import { giveTorque } from './torque.js';
import { turnOffUnsafeWatchdog } from './watchdog.js';

/** An arm sags a little at every release, so a change that keeps failing is given up until a user asks again. */
const RETRIES = { firstMs: 250, longestMs: 2000, maxCount: 12 };

interface Change {
  servo: Servo;
  name: RegisterName;
  value: number;
  oldValue: number;
}

/** The master's changes first. A wish that is met already is struck off. Only the mode is worth a release, so wishes wait for a limp joint. */
async function findChanges(joint: Joint, isLimp: boolean): Promise<Change[]> {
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

function findObstacle({ sister, failedChanges, missingServo }: Joint): Obstacle | undefined {
  const silent = missingServo ?? sister?.missingServo;
  const soonMs = performance.now() + RETRIES.firstMs;
  if (silent !== undefined) return { reason: `${silent.label} is silent`, retryAtMs: soonMs };
  if (sister?.state.name === 'rebooting') return { reason: `${sister.name} is rebooting`, retryAtMs: soonMs };
  return performance.now() < failedChanges.retryAtMs ? failedChanges : undefined;
}

/** A stored setting is the user's, so its old value is in the log before it is gone. */
function logChanges(changes: readonly Change[], { logger }: Context): void {
  for (const { servo, name, value, oldValue } of changes)
    logger.info(`Overwriting ${name} of ${servo.label}: it was ${oldValue}, and becomes ${value}`);
}

/** The joint must be limp. */
async function writeChanges(joint: Joint, changes: readonly Change[]): Promise<Obstacle | undefined> {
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

async function changeWhileLimp(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  joint.misalignment = undefined;
  if (joint.postponed !== undefined) adoptPostponed(joint, joint.postponed, context);
  const changes = await findChanges(joint, true);
  if (changes.length === 0 && !joint.needsAligning) return undefined;
  const obstacle = findObstacle(joint);
  if (obstacle !== undefined) return obstacle;
  const modeChange = changes.find(({ name }) => name === 'Operating_Mode');
  if (modeChange !== undefined) await turnOffUnsafeWatchdog(joint, modeChange.value);
  logChanges(changes, context);
  const failure = await writeChanges(joint, changes);
  if (failure !== undefined) return failure;
  // This strikes off the wishes that are now met.
  await findChanges(joint, true);
  if (!joint.needsAligning || joint.shadowProblem !== undefined) return undefined;
  for (const shadow of joint.shadows) await calibrateShadow(joint.master, shadow, context.logger);
  joint.needsAligning = false;
  return undefined;
}

function adoptPostponed(joint: Joint, setting: ModeSetting, { goals }: Context): void {
  joint.postponed = undefined;
  joint.unmet = undefined;
  goals.stop(joint);
  joint.wantSetting(setting);
}

/** The torque that a master gets back after a release reaches its limp shadow too, which must not then fight it. */
async function findUnfitShadow(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  if (joint.misalignment !== undefined) return { reason: joint.misalignment, retryAtMs: Infinity };
  const hasTorque = joint.servos.map(({ known }) => known.get('Torque_Enable') === 1);
  if (!hasTorque.includes(true) || !hasTorque.includes(false)) return undefined;
  const places = await readPlaces(joint.servos, context);
  const reason = findFight(joint, places);
  return reason === undefined ? undefined : { reason, retryAtMs: Infinity };
}

async function changeInOneRelease(
  joint: Joint,
  holding: readonly Joint[],
  context: Context,
): Promise<Obstacle | undefined> {
  const { setting } = joint;
  const changes = joint.postponed === undefined ? await findChanges(joint, false) : [];
  if (changes.length === 0) return undefined;
  const obstacle = findObstacle(joint) ?? (await findUnfitShadow(joint, context));
  if (obstacle !== undefined) return obstacle;
  if (!holding.includes(joint)) await turnOffUnsafeWatchdog(joint, MODES[setting.mode].code);
  for (const axis of holding) {
    const nextMode = axis === joint ? MODES[setting.mode].code : await axis.master.value('Operating_Mode');
    await prepareRelease(axis, nextMode, context);
  }

  return context.turns.reserve(async () => {
    // A newer call has started another round, which changes the joint once instead of twice.
    if (joint.setting !== setting) throw new TaxelkitError('JOINT_BUSY', `${joint.name} has a newer mode`);
    const names = new Set(changes.map(({ name }) => name));
    const who = holding.map(({ name }) => name).join(' and ');
    context.logger.warn(`Releasing ${who} for a moment, to change ${[...names].join(', ')}`);
    logChanges(changes, context);
    for (const axis of holding) {
      if (axis !== joint) axis.note({ name: 'changed' });
      await releaseForChange(axis, context);
    }
    const failure = await writeChanges(joint, changes);
    for (const axis of holding) await giveTorque(axis, context);
    return failure;
  });
}

/** Writes the mode and the other EEPROM values that differ. Only that releases a joint, and it gets its torque back at once. */
export async function changeEeprom(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  const holding = await findHolding(joint);
  if (holding.length > 0) return changeInOneRelease(joint, holding, context);
  const obstacle = await changeWhileLimp(joint, context);
  // Once this joint has torque, its sister could be changed only by releasing it again.
  const { sister } = joint;
  if (sister !== undefined && joint.torque === 'owed' && sister.state.name === 'due')
    await changeWhileLimp(sister, context);
  return obstacle;
}
