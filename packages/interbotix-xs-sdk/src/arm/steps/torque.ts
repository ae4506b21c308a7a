import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context, Obstacle } from './context.js';
import { findStillGoals, isJustReleased, writeStillGoals } from './hold-still.js';
import { readPlaces, type Place } from './places.js';
import { findFight } from './shadow-calibration.js';

const ATTEMPTS = 3;
const RETRY_MS = 20;
const BEYOND_LIMIT =
  'it rests beyond a position limit, and torque could pull it to an old goal. Move it inside its limits, and call torque_enable';
/** The boot time is unconfirmed; the vendor's library waits this long. */
export const REBOOT_MS = 1000;

async function isShutDown(servo: Servo): Promise<boolean> {
  const status = await servo.value('Hardware_Error_Status');
  if (status === 0) return false;
  const shutdownMask = await servo.value('Shutdown');
  return (status & shutdownMask) !== 0;
}

/** The servos that are limp, and could have torque. */
async function findLimp(joint: Joint): Promise<Servo[]> {
  const limp: Servo[] = [];
  for (const servo of joint.answeringServos) {
    const hasTorque = await servo.hasTorque();
    if (hasTorque) continue;
    const isFaulted = await isShutDown(servo);
    if (!isFaulted) limp.push(servo);
  }
  return limp;
}

/** Rule 5: pending torque is not given to a joint that has lost its power since. Returns the places that it read. */
export async function noticeRestart(joint: Joint, context: Context): Promise<Map<Servo, Place>> {
  const askedMs = performance.now();
  const places = await readPlaces(joint.answeringServos, context);
  for (const [servo, { tickMs }] of places) {
    if (!servo.uptime.hasRestarted(tickMs, askedMs) || joint.torque !== 'pending') continue;
    joint.torque = 'lost';
    joint.releasedForChangeMs = undefined;
    servo.forgetRam();
    context.noteTrouble(joint, `${servo.name} has restarted`);
  }
  return places;
}

const awaitsTorque = (joint: Joint): boolean =>
  joint.torque === 'pending' && joint.state.name !== 'rebooting';

function refuseTorque(joint: Joint, reason: string, { logger }: Context): void {
  joint.torque = 'lost';
  joint.torqueRefusal = reason;
  logger.error(`${joint.name} stays limp: ${reason}`);
}

function canReboot(joint: Joint): boolean {
  const isIdle = ({ known }: Servo): boolean =>
    known.get('Torque_Enable') === 0 && !known.get('Hardware_Error_Status');
  return (
    !joint.hasRebootedForGoal &&
    !isJustReleased(joint) &&
    joint.axes.every(({ servos }) => servos.every(isIdle))
  );
}

/**
 * A servo takes no goal beyond its limit, but one that has just booted has its own place as its goal. So a reboot
 * lets it hold there, and its stored limits are not touched.
 */
async function rebootForNewGoal(joint: Joint, { logger }: Context): Promise<void> {
  logger.info(
    `Rebooting ${joint.name}, which rests beyond a position limit, so that it forgets its old goal`,
  );
  for (const axis of joint.axes) {
    axis.hasRebootedForGoal = true;
    for (const { uptime } of axis.servos) uptime.forget();
    axis.note({ name: 'rebooted', bootedAtMs: performance.now() + REBOOT_MS });
  }
  await Promise.all(joint.axes.flatMap(({ servos }) => servos.toReversed().map((servo) => servo.reboot())));
}

/** A joint that the driver has released gets its torque back whatever else is wrong, because it would fall otherwise. */
async function tryTorque(joint: Joint, limp: Servo, context: Context): Promise<void> {
  const mayStayLimp = joint.releasedForChangeMs === undefined;
  const places = await noticeRestart(joint, context);
  const fight = mayStayLimp ? findFight(joint, places) : undefined;
  if (!awaitsTorque(joint)) return;
  if (fight !== undefined) {
    refuseTorque(joint, fight, context);
    return;
  }

  const still = await findStillGoals(joint, places);
  if (!awaitsTorque(joint)) return;
  // What can be done about that is known only once all its servos have answered.
  const isAnyUnknown = joint.axes.some(({ servos }) =>
    servos.some(({ known, isMissing }) => isMissing || known.get('Torque_Enable') === undefined),
  );
  if (still.pullsToLimit && mayStayLimp && isAnyUnknown) return;
  if (still.pullsToLimit && canReboot(joint)) return rebootForNewGoal(joint, context);
  if (still.pullsToLimit && mayStayLimp) {
    refuseTorque(joint, BEYOND_LIMIT, context);
    return;
  }
  await writeStillGoals(joint, still);
  // A long pause since the reading has put all in doubt, and the next attempt reads again.
  const isInDoubt = limp.known.get('Torque_Enable') === undefined;
  // The master's write reaches its shadows too, so that all come on together.
  if (awaitsTorque(joint) && !isInDoubt) await limp.writeOnce('Torque_Enable', 1);
}

/** Turns on the pending torque, with goals that move nothing. */
export async function giveTorque(joint: Joint, context: Context): Promise<Obstacle | undefined> {
  for (let attempt = 0; awaitsTorque(joint); attempt++) {
    const [limp] = await findLimp(joint);
    if (limp === undefined || !awaitsTorque(joint)) break;
    if (attempt === ATTEMPTS)
      return { reason: `${limp.label} has not taken its torque`, retryAtMs: performance.now() + RETRY_MS };
    context.goals.forgetSent(joint);
    await tryTorque(joint, limp, context);
  }
  if (awaitsTorque(joint) && joint.missingServo === undefined) confirmTorque(joint, context);
  return undefined;
}

function confirmTorque(joint: Joint, { logger }: Context): void {
  // After a call or a lost reply during this round, the next round decides.
  const isTorqueUnknown = joint.servos.some(({ known }) => known.get('Torque_Enable') === undefined);
  if (joint.needsRereading || isTorqueUnknown) return;
  joint.torque = 'on';
  joint.releasedForChangeMs = undefined;
  for (const servo of joint.servos) {
    servo.uptime.forget();
    if (servo.lastSeen.hasTorque) continue;
    joint.torque = 'lost';
    logger.error(`${servo.label} has no torque: it needs a reboot first`);
  }
}
