import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context, Obstacle } from './context.js';
import { holdStill } from './hold-still.js';
import { readPlaces, stepsBetween, type Place } from './places.js';

const ATTEMPTS = 3;
const RETRY_MS = 20;
/** About 3.5°, far more than the gears' play. Servos that disagree by more would strain against each other. */
const MAX_SHADOW_ERROR_STEPS = 40;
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

/** Rule 5: torque that is owed is not given to a joint that has lost its power since. Returns the places that it read. */
export async function noticeRestart(joint: Joint, context: Context): Promise<Map<Servo, Place>> {
  const askedMs = performance.now();
  const places = await readPlaces(joint.answeringServos, context);
  for (const [servo, { tickMs }] of places) {
    if (!servo.uptime.hasRestarted(tickMs, askedMs) || joint.torque !== 'owed') continue;
    joint.torque = 'lost';
    servo.forgetRam();
    context.noteTrouble(joint, `${servo.name} has restarted`);
  }
  return places;
}

const isOwed = (joint: Joint): boolean => joint.torque === 'owed' && joint.state.name !== 'rebooting';

function refuseTorque(joint: Joint, reason: string, { logger }: Context): void {
  joint.torque = 'lost';
  joint.torqueRefusal = reason;
  logger.error(`${joint.name} stays limp: ${reason}`);
}

/** A sentence, if the joint's servos would work against each other. */
function findFight(joint: Joint, places: ReadonlyMap<Servo, Place>): string | undefined {
  const masterSteps = places.get(joint.master)?.steps ?? NaN;
  const countsTurns = ['ext_position', 'current_based_position'].includes(joint.setting.mode);
  for (const shadow of joint.shadowProblem === undefined ? joint.shadows : []) {
    const shadowSteps = places.get(shadow)?.steps ?? NaN;
    const errorSteps = countsTurns ? masterSteps - shadowSteps : stepsBetween(masterSteps, shadowSteps);
    if (Math.abs(errorSteps) > MAX_SHADOW_ERROR_STEPS)
      return `${shadow.label} reads ${errorSteps} steps off ${joint.name}. Check its horn and Drive_Mode, or call reboot_motors`;
  }
  return joint.shadowProblem;
}

/**
 * A servo takes no goal beyond its limit, but one that has just booted has its own place as its goal. So a reboot
 * lets it hold there, and its stored limits are not touched.
 */
async function rebootForNewGoal(joint: Joint, context: Context): Promise<void> {
  const servos = joint.axes.flatMap((axis) => axis.servos);
  const isAllIdle = servos.every(
    ({ known }) => known.get('Torque_Enable') === 0 && !known.get('Hardware_Error_Status'),
  );
  if (joint.hasRebootedForGoal || !isAllIdle) {
    const advice = 'Move it inside its limits, and call torque_enable';
    refuseTorque(
      joint,
      `it rests beyond a position limit, and torque could pull it to an old goal. ${advice}`,
      context,
    );
    return;
  }
  context.logger.info(
    `Rebooting ${joint.name}, which rests beyond a position limit, so that it forgets its old goal`,
  );
  for (const axis of joint.axes) {
    axis.hasRebootedForGoal = true;
    for (const { uptime } of axis.servos) uptime.forget();
    axis.note({ name: 'rebooted', bootedAtMs: performance.now() + REBOOT_MS });
  }
  await Promise.all(servos.toReversed().map((servo) => servo.reboot()));
}

/**
 * Turns on the torque that is owed, with goals that move nothing. A joint that held until a moment ago gets it back
 * even if its shadow is wrong, because it would fall otherwise.
 */
export async function giveTorque(
  joint: Joint,
  context: Context,
  { wasHolding } = { wasHolding: false },
): Promise<Obstacle | undefined> {
  for (let attempt = 0; isOwed(joint); attempt++) {
    const [limp] = await findLimp(joint);
    if (limp === undefined || !isOwed(joint)) break;
    if (attempt === ATTEMPTS)
      return { reason: `${limp.label} has not taken its torque`, retryAtMs: performance.now() + RETRY_MS };
    context.goals.forgetSent(joint);
    const places = await noticeRestart(joint, context);
    const fight = wasHolding ? undefined : findFight(joint, places);
    if (isOwed(joint) && fight !== undefined) refuseTorque(joint, fight, context);
    if (!isOwed(joint)) break;
    const isHeld = await holdStill(joint, places);
    // A long pause since the reading has put all in doubt, and the next attempt reads again.
    const isInDoubt = limp.known.get('Torque_Enable') === undefined;
    if (!isOwed(joint) || isInDoubt) continue;
    // The master's write reaches its shadows too, so that all come on together.
    if (isHeld) await limp.writeOnce('Torque_Enable', 1);
    else await rebootForNewGoal(joint, context);
  }
  if (isOwed(joint) && joint.missingServo === undefined) settleDebt(joint, context);
  return undefined;
}

function settleDebt(joint: Joint, { logger }: Context): void {
  // After a call or a lost reply during this round, the next round decides.
  const isTorqueUnknown = joint.servos.some(({ known }) => known.get('Torque_Enable') === undefined);
  if (joint.needsRereading || isTorqueUnknown) return;
  joint.torque = 'on';
  for (const servo of joint.servos) {
    servo.uptime.forget();
    if (servo.lastSeen.hasTorque) continue;
    joint.torque = 'lost';
    logger.error(`${servo.label} has no torque: it needs a reboot first`);
  }
}
