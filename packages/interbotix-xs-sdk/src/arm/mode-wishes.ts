import { MODES, type ModeSetting } from '../config/modes.js';
import type { UnmetRequest } from './arm.js';
import type { GoalSender } from './goal-sender.js';
import type { Joint } from './joint.js';

/** An effort of 0 would let an arm joint fall, so one that nobody can command any more holds its position instead. */
export function wantPositionHold(joint: Joint, goals: GoalSender): void {
  goals.stop(joint);
  joint.postponed = undefined;
  joint.wantSetting({ ...joint.setting, mode: 'position' });
}

/** Rule 1: from now on numbers are in this mode's unit, whether or not the joint can follow. */
export function wantMode(joint: Joint, setting: ModeSetting, isForGroup: boolean, goals: GoalSender): void {
  const lack = joint.findLack(setting);
  joint.postponed = undefined;
  if (lack === undefined) {
    const isNewUnit = MODES[setting.mode].code !== MODES[joint.setting.mode].code;
    if (isNewUnit) goals.stop(joint);
    joint.unmet = undefined;
    joint.wantSetting(setting);
    return;
  }

  joint.unmet = { mode: setting.mode, lack, isForGroup };
  goals.withdraw(joint);
  const { field } = MODES[joint.setting.mode];
  if (field === 'velocities') goals.stop(joint);
  // A gripper's effort is its hold on an object, and stays.
  if (field !== 'effort' || joint.isGripper) return;
  wantPositionHold(joint, goals);
  // Nobody asked for that position mode, so no group's angles are meant for it.
  joint.unmet.isForGroup = true;
}

/** Rule 1 for a request that came too late: its sender goes on in the new unit, or relies on the new profile. */
export function missedRequest(present: ModeSetting, asked: ModeSetting): UnmetRequest | undefined {
  const isSame = (Object.keys(asked) as (keyof ModeSetting)[]).every((key) => asked[key] === present[key]);
  return isSame
    ? undefined
    : { mode: asked.mode, lack: 'The last set_operating_modes came too late', isForGroup: true };
}
