import { MODES } from '../../config/modes.js';
import type { Joint } from '../joint.js';
import type { Context } from './context.js';

/**
 * Stops an effort that nobody commands any more, unless it holds something. A gripper holds while it closes. An arm
 * joint that stands still under its effort may bear the arm's weight.
 */
export async function endLeftoverEffort(joint: Joint, { goals }: Context): Promise<void> {
  if (joint.leftoverEffort !== 'possible' || joint.missingServo !== undefined) return;
  const { field, goal } = MODES[joint.setting.mode];
  let outcome: Joint['leftoverEffort'] = 'none';
  for (const servo of field === 'effort' ? joint.servos : []) {
    const isDriving = joint.isKnownInMode(servo) && (await servo.hasTorque());
    const effort = isDriving ? await servo.value(goal) : 0;
    if (effort === 0) continue;
    const isHolding = joint.isGripper ? effort < 0 : (await servo.read('Present_Velocity')) === 0;
    if (!isHolding) goals.stop(joint);
    else if (!joint.isGripper) outcome = 'kept';
  }
  joint.leftoverEffort = goals.awaitsStop(joint) ? 'none' : outcome;
}
