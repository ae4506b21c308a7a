import { describeHardwareError } from '@taxelkit/dynamixel/internal';
import type { Joint } from '../joint.js';
import type { Servo } from '../servo.js';
import type { Context } from './context.js';
import { noticeRestart } from './torque.js';

async function readFaults(
  joint: Joint,
  servo: Servo,
  { logger, goals, noteTrouble }: Context,
): Promise<void> {
  const status = await servo.value('Hardware_Error_Status');
  const isNew = (status & ~servo.lastSeen.hardwareError) !== 0;
  servo.lastSeen.hardwareError = status;
  if (isNew) {
    const fault = describeHardwareError(status);
    logger.error(
      `The servo ${servo.label} has a hardware error: ${fault}. Support the arm, and call reboot_motors`,
    );
    noteTrouble(joint, `${servo.name} has a hardware error`);
  }

  const watchdog = servo.hasWatchdog ? await servo.value('Bus_Watchdog') : 0;
  if (watchdog >= 0) return;
  noteTrouble(joint, `the watchdog of ${servo.name} has stopped it`);
  if (!goals.awaitsStop(joint)) goals.stop(joint);
}

/** Reads what is unknown of a joint's condition, and notices what has happened to it unasked. */
export async function readBack(joint: Joint, context: Context): Promise<void> {
  if (joint.needsRereading) for (const { known } of joint.servos) known.forgetAll();
  joint.needsRereading = false;
  const wish = joint.torque;
  const limpServos: Servo[] = [];
  for (const servo of joint.answeringServos) {
    const hasTorque = await servo.hasTorque();
    await servo.value('Operating_Mode');
    await servo.value('Drive_Mode');
    if (servo !== joint.master) await servo.value('Secondary_ID');
    if (!hasTorque && wish === 'on') servo.forgetRam();
    await readFaults(joint, servo, context);
    if (!hasTorque) limpServos.push(servo);
  }
  // A user who has asked since then knows better.
  if (joint.torque !== wish || joint.state.name === 'rebooting') return;

  const [limp] = limpServos;
  if (wish === 'on' && limp !== undefined) {
    joint.torque = 'lost';
    context.noteTrouble(joint, `${limp.name} has lost its torque`);
  }
  if (wish === 'as found' && joint.missingServo === undefined) {
    const isAllLimp = joint.servos.every(({ lastSeen }) => !lastSeen.hasTorque);
    if (limp === undefined) joint.torque = 'on';
    else joint.torque = isAllLimp ? 'off' : 'lost';
  }
  if (wish === 'pending') await noticeRestart(joint, context);
}
