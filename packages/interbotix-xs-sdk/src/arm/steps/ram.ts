import { GOAL_LIMITS, isEeprom, type RegisterName } from '@taxelkit/dynamixel/internal';
import { describeError, hasCode } from '@taxelkit/foundation/internal';
import { MODES } from '../../config/modes.js';
import type { Joint } from '../joint.js';
import { belongsToMode, type Servo } from '../servo.js';
import type { Obstacle } from './context.js';
import { wantedWatchdog } from './watchdog.js';

const RETRY_MS = 100;

/** In the modes where these are not the goal, they cap what the motor may do. */
const CAPS = ['Goal_PWM', 'Goal_Current'] as const;

/** In another mode than it was meant for, a cap would be a goal. And a goal may wake a limp servo. */
function mayWriteCap(joint: Joint, name: RegisterName): boolean {
  const isAllInMode = joint.servos.every((servo) => joint.isKnownInMode(servo));
  const mayWake = joint.servos.some(({ mayWakeOnGoal }) => mayWakeOnGoal);
  return isAllInMode && name !== MODES[joint.setting.mode].goal && !mayWake;
}

/** A remembered cap gives way to a limit that has since been lowered. */
async function withinLimit(servo: Servo, name: RegisterName, value: number): Promise<number> {
  const limitName = GOAL_LIMITS[name];
  if (limitName === undefined) return value;
  const limit = await servo.value(limitName);
  return Math.max(-limit, Math.min(limit, value));
}

async function restoreWish(joint: Joint, servo: Servo, name: RegisterName, value: number): Promise<void> {
  const allowed = await withinLimit(servo, name, value);
  const present = await servo.value(name);
  if (present === allowed || servo.wanted.get(name) !== value) return;
  if (belongsToMode(name) && !joint.isKnownInMode(servo)) return;
  const isCap = name.startsWith('Goal_');
  if (isCap && !mayWriteCap(joint, name)) return;
  await servo.set(name, allowed).catch((error: unknown) => {
    // A cap is within its limit, so it is refused only while the watchdog is tripped.
    if (!hasCode(error, 'SERVO_REFUSED') || isCap) throw error;
    servo.wanted.delete(name);
    joint.refusals.push(describeError(error));
  });
}

/** A stop that was meant for a master in another mode may have reached this shadow as a cap of 0. */
async function shareCaps(joint: Joint, shadow: Servo): Promise<void> {
  for (const name of CAPS) {
    const isShared = shadow.model.table.has(name) && joint.master.model.table.has(name);
    if (!isShared || !mayWriteCap(joint, name)) continue;
    const shadowCap = await shadow.value(name);
    if (shadowCap !== 0) continue;
    const masterCap = await joint.master.value(name);
    const allowed = await withinLimit(shadow, name, masterCap);
    await shadow.ensure(name, allowed);
  }
}

async function restoreServo(joint: Joint, servo: Servo): Promise<void> {
  if (joint.isKnownInMode(servo)) {
    await servo.ensure('Profile_Velocity', joint.setting.profileVelocity);
    await servo.ensure('Profile_Acceleration', joint.setting.profileAcceleration);
  }
  // Clearing a tripped watchdog could set the old goal going, so that is left to a stop.
  const watchdog = servo.hasWatchdog ? await servo.value('Bus_Watchdog') : -1;
  if (watchdog >= 0) await servo.ensure('Bus_Watchdog', wantedWatchdog(joint, servo));
  for (const [name, value] of servo.wanted)
    if (!isEeprom(name) && name !== 'Bus_Watchdog') await restoreWish(joint, servo, name, value);
  if (servo !== joint.master && !joint.master.isMissing) await shareCaps(joint, servo);
}

/** Writes the profile, gains, caps and watchdog where they differ. The master's writes reach its shadows too. */
export async function restoreRam(joint: Joint): Promise<Obstacle | undefined> {
  try {
    for (const servo of joint.answeringServos) await restoreServo(joint, servo);
    return undefined;
  } catch (error) {
    if (!hasCode(error, 'WRITE_LOST') && !hasCode(error, 'SERVO_REFUSED')) throw error;
    return { reason: describeError(error), retryAtMs: performance.now() + RETRY_MS };
  }
}
