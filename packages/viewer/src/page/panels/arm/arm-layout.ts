import type { RobotInfoResponse } from '@taxelkit/interbotix-xs-msgs';
import type { JointRange } from '../../controls/joint-table.js';
import type { AsJson } from '../../rosbridge-client.js';

/** The limits in these two are for a joint whose driver gives none. */
const TURNING_RANGE_RAD = { min: -3.14, max: 3.14, step: 0.001, keyStep: 0.01 };
const FINGER_RANGE_M = { min: 0, max: 0.06, step: 0.001, keyStep: 0.001 };

export interface ArmJoint extends JointRange {
  isGripper: boolean;
  sleepPosition: number;
}

/** What the page knows of an arm's model. It changes when the driver comes back with another one. */
export type ArmLayout = readonly ArmJoint[];

export function layoutOf(info: AsJson<RobotInfoResponse>): ArmLayout {
  return info.joint_names.map((name, joint) => {
    // A gripper's index in the joint states points at its finger, and any other joint's at itself.
    const isGripper = info.joint_state_indices[joint] !== joint;
    const range = isGripper ? FINGER_RANGE_M : TURNING_RANGE_RAD;
    return {
      ...range,
      name,
      min: info.joint_lower_limits[joint] ?? range.min,
      max: info.joint_upper_limits[joint] ?? range.max,
      isGripper,
      sleepPosition: info.joint_sleep_positions.at(joint) ?? NaN,
    };
  });
}

export const isSameLayout = (a: ArmLayout | undefined, b: ArmLayout | undefined): boolean =>
  JSON.stringify(a) === JSON.stringify(b);
