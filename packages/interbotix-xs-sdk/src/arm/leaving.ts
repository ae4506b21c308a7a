import { MODES } from '../config/modes.js';
import type { GoalSender } from './goal-sender.js';
import type { Joint } from './joint.js';
import { wantPositionHold } from './mode-wishes.js';

/** For when nobody will command the joint any more. Torque and a gripper's hold stay. */
export function wantFinalRest(joint: Joint, goals: GoalSender): void {
  if (joint.isOnlyWatched) return;
  const { field, goal } = MODES[joint.setting.mode];
  const isEffortOfArm = field === 'effort' && !joint.isGripper;
  const hasNoEffort = joint.servos.every(({ known }) => known.get(goal) === 0);
  if (isEffortOfArm && joint.torque !== 'off' && !hasNoEffort) wantPositionHold(joint, goals);
  else if (isEffortOfArm || field === 'velocities') goals.stop(joint);
  else if (goals.mayBeOpening(joint)) joint.mayHaveLeftoverEffort = true;
  goals.withdrawOpening(joint);

  // A tripped watchdog would make the servos refuse the next program's goals. It is turned off only after the stop.
  joint.watchdogMs = 0;
  for (const { wanted } of joint.servos) wanted.delete('Bus_Watchdog');
  joint.forgetFailedChanges();
  joint.note({ name: 'changed' });
}

/** True while a failed change leaves an arm joint in an effort mode, in which it does not hold its place. */
function awaitsPositionHold(joint: Joint): boolean {
  const wantsEffort = MODES[joint.setting.mode].field === 'effort';
  if (wantsEffort || joint.isGripper || joint.torque !== 'on') return false;
  const modeCode = joint.master.known.get('Operating_Mode');
  return modeCode === MODES.current.code || modeCode === MODES.pwm.code;
}

/** A silent servo is waited for only if something is at stake. */
export function isSafeToLeave(joint: Joint, goals: GoalSender): boolean {
  const { state, torque, servos } = joint;
  const mayPushOn = joint.mayHaveLeftoverEffort && goals.mayBeOpening(joint);
  if (mayPushOn || goals.awaitsMove(joint) || (state.name !== 'ready' && state.name !== 'stuck'))
    return false;
  const awaitsRelease = torque === 'off' && servos.some(({ lastSeen }) => lastSeen.hasTorque);
  return !goals.awaitsStop(joint) && torque !== 'pending' && !awaitsRelease && !awaitsPositionHold(joint);
}
