import { MODES } from '../../config/modes.js';
import type { GoalSender } from '../goal-sender.js';
import type { Joint } from '../joint.js';
import type { Context } from './context.js';

/** In the servo's units. One at rest does not always read exactly 0. */
const MAX_RESTING_SPEED = 2;
/** About 2°. */
const MAX_DRIFT_STEPS = 25;

/**
 * Stops an effort that nobody commands any more, unless it holds something. A gripper holds while it closes. An arm
 * joint that stands still under its effort may bear the arm's weight.
 */
export async function endLeftoverEffort(joint: Joint, { goals }: Context): Promise<void> {
  if (!joint.mayHaveLeftoverEffort || joint.missingServo !== undefined) return;
  const { field, goal } = MODES[joint.setting.mode];
  for (const servo of field === 'effort' ? joint.servos : []) {
    const isDriving = joint.isKnownInMode(servo) && (await servo.hasTorque());
    const effort = isDriving ? await servo.value(goal) : 0;
    if (effort === 0) continue;
    const speed = await servo.read('Present_Velocity');
    const isHolding = joint.isGripper ? effort < 0 : Math.abs(speed) <= MAX_RESTING_SPEED;
    if (!isHolding) goals.stop(joint);
    else if (!joint.isGripper) joint.keptEffortAtSteps = await joint.master.read('Present_Position');
  }
  if (goals.awaitsStop(joint)) joint.keptEffortAtSteps = undefined;
  joint.mayHaveLeftoverEffort = false;
}

/** Call it after each reading of the joint's position. An effort that moves its joint was bearing no load. */
export function endKeptEffortIfMoving(joint: Joint, steps: number, goals: GoalSender): void {
  if (Math.abs(steps - (joint.keptEffortAtSteps ?? steps)) <= MAX_DRIFT_STEPS) return;
  joint.keptEffortAtSteps = undefined;
  goals.stop(joint);
}
