import { UsageError } from '@taxelkit/foundation';
import type { RosNode } from '@taxelkit/ros-runtime';
import { Float64MultiArray } from '@taxelkit/standard-msgs';
import { DEFAULT_JOINT, XELA_TUNING } from '../defaults.js';
import { JawPads } from '../pads/jaw-pads.js';
import type { ReflexParameters } from '../parameters.js';
import { checkedTravel, closureAt, positionAt, type Gripper, type Travel } from './gripper.js';
import { JointReader } from './joint-reader.js';

function travelOf(joint: string, { open_position, closed_position }: ReflexParameters): Travel {
  // The simulator's travel could drive another gripper the wrong way.
  const lacksAnEnd = open_position === undefined || closed_position === undefined;
  if (joint !== DEFAULT_JOINT.name && lacksAnEnd)
    throw new UsageError('PARAMETER_INVALID', `The joint ${joint} needs open_position and closed_position`);
  return checkedTravel(open_position ?? DEFAULT_JOINT.open, closed_position ?? DEFAULT_JOINT.closed);
}

/** Any gripper behind a position controller of ros2_control that has this one joint. */
export function positionGripper(node: RosNode, parameters: ReflexParameters): Gripper {
  const jointName = parameters.joint || DEFAULT_JOINT.name;
  const travel = travelOf(jointName, parameters);
  const joint = new JointReader(node, jointName);
  const commands = node.createPublisher(Float64MultiArray, 'gripper_controller/commands');
  return {
    driveCount: 1,
    pads: new JawPads(parameters.pads),
    tuning: XELA_TUNING,
    travel,
    commands,
    followClosures: (onClosures) => joint.follow((position) => onClosures([closureAt(travel, position)])),
    explainSilence: () => joint.explainSilence(),
    send([goal]) {
      if (goal !== undefined) commands.publish({ data: [positionAt(travel, goal)] });
    },
  };
}
