import {
  checkedTravel,
  type GripperKind,
  type GripperParameters,
  type Travel,
} from '@taxelkit/device-kit/internal';
import { UsageError } from '@taxelkit/foundation';
import { Float64MultiArray } from '@taxelkit/standard-msgs';
import { DEFAULT_JOINT } from '../defaults.js';

function travelOf(joint: string, { open_position, closed_position }: GripperParameters): Travel {
  // The simulator's travel could drive another gripper the wrong way.
  const lacksAnEnd = open_position === undefined || closed_position === undefined;
  if (joint !== DEFAULT_JOINT.name && lacksAnEnd)
    throw new UsageError('PARAMETER_INVALID', `The joint ${joint} needs open_position and closed_position`);
  return checkedTravel(open_position ?? DEFAULT_JOINT.open, closed_position ?? DEFAULT_JOINT.closed);
}

/** Any gripper behind a position controller of ros2_control that has this one joint. */
export const positionGripper: GripperKind = {
  name: 'position',
  connect(node, parameters) {
    const jawJoint = parameters.joint || DEFAULT_JOINT.name;
    const travel = travelOf(jawJoint, parameters);
    const commands = node.createPublisher(Float64MultiArray, 'gripper_controller/commands');
    return {
      build: { jawJoint },
      travel,
      commands,
      send(positions) {
        for (const position of positions.values()) commands.publish({ data: [position] });
      },
    };
  },
};
