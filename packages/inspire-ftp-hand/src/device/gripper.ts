import {
  checkedTravel,
  type GripperLink,
  type GripperParameters,
  type Travel,
} from '@taxelkit/device-kit/internal';
import { UsageError } from '@taxelkit/foundation';
import { JOINT_NAMES, RAW_OPEN } from '@taxelkit/inspire-core/joints';
import { TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import type { RosNode } from '@taxelkit/ros-runtime';
import { goalChannel, stateChannel } from './channels.js';

/** Neither the palm nor the thumb's rotation takes part. */
const FINGER_PADS = JOINT_NAMES.flatMap((joint, index) =>
  TOUCH_REGIONS.filter(({ digit }) => digit === index).map(({ name }) => ({ name, joint })),
);

function travelOf({ open_position = RAW_OPEN, closed_position = 0 }: GripperParameters): Travel {
  const travel = checkedTravel(open_position, closed_position);
  const areRawAngles = Number.isInteger(travel.open) && Number.isInteger(travel.closed);
  if (areRawAngles && travel.closed >= 0 && travel.closed < travel.open && travel.open <= RAW_OPEN)
    return travel;
  throw new UsageError(
    'PARAMETER_INVALID',
    `With inspire_ftp, open_position and closed_position are whole raw angles, from ${RAW_OPEN}, open, down to 0`,
  );
}

export function connectGripper(node: RosNode, parameters: GripperParameters): GripperLink {
  if (parameters.side === 'both')
    throw new UsageError(
      'PARAMETER_INVALID',
      'A reflex steers one hand. Choose it with -p grasp_reflex:side:=r or l',
    );
  const hand = `inspire_hand/${parameters.side}`;
  const travel = travelOf(parameters);
  const commands = node.createPublisher(goalChannel.type, `${hand}/ctrl`);
  return {
    build: { stateTopic: `${hand}/state`, stateChannel, touchTopic: `${hand}/touch`, pads: FINGER_PADS },
    travel,
    commands,
    send(positions) {
      for (const command of goalChannel.toCommands(positions))
        commands.publish({ ...command, header: { stamp: node.clock.now() } });
    },
  };
}
