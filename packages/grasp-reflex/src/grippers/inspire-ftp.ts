import { UsageError } from '@taxelkit/foundation';
import { JOINT_COUNT, RAW_OPEN } from '@taxelkit/inspire-core/joints';
import { HandCtrl, HandState } from '@taxelkit/inspire-hand-msgs';
import type { RosNode } from '@taxelkit/ros-runtime';
import { FTP_TUNING } from '../defaults.js';
import { FingerPads, fingersWith } from '../pads/finger-pads.js';
import type { ReflexParameters } from '../parameters.js';
import { followFreshReadings } from '../readings.js';
import { checkedTravel, closureAt, positionAt, type Gripper, type Travel } from './gripper.js';

const LEAVE_ALONE = -1;

function travelOf({ open_position = RAW_OPEN, closed_position = 0 }: ReflexParameters): Travel {
  const travel = checkedTravel(open_position, closed_position);
  const areRawAngles = Number.isInteger(travel.open) && Number.isInteger(travel.closed);
  if (areRawAngles && travel.closed >= 0 && travel.closed < travel.open && travel.open <= RAW_OPEN)
    return travel;
  throw new UsageError(
    'PARAMETER_INVALID',
    `With inspire_ftp, open_position and closed_position are whole raw angles, from ${RAW_OPEN}, open, down to 0`,
  );
}

/** An Inspire FTP hand. Each finger that bends is a drive; the thumb's rotation stays as the user set it. */
export function inspireFtpGripper(node: RosNode, parameters: ReflexParameters): Gripper {
  if (parameters.side === 'both')
    throw new UsageError(
      'PARAMETER_INVALID',
      'A reflex steers one hand. Choose it with -p grasp_reflex:side:=r or l',
    );
  const hand = `inspire_hand/${parameters.side}`;
  const stateTopic = `${hand}/state`;
  const travel = travelOf(parameters);
  const fingers = fingersWith(parameters.pads);
  const commands = node.createPublisher(HandCtrl, `${hand}/ctrl`);
  return {
    driveCount: fingers.length,
    pads: new FingerPads(node.names.resolve(`${hand}/touch`), fingers),
    tuning: FTP_TUNING,
    travel,
    commands,
    followClosures(onClosures) {
      followFreshReadings(node, { type: HandState, name: stateTopic }, ({ angle_act }) => {
        const closures = fingers.map(({ digit }) => closureAt(travel, angle_act.at(digit) ?? NaN));
        if (closures.every(Number.isFinite)) onClosures(closures);
      });
    },
    explainSilence: () => `No angles have been heard on ${node.names.resolve(stateTopic)}`,
    send(goals) {
      const angles = new Array<number>(JOINT_COUNT).fill(LEAVE_ALONE);
      for (const [drive, { digit }] of fingers.entries()) {
        const goal = goals[drive];
        if (goal !== undefined) angles[digit] = Math.round(positionAt(travel, goal));
      }
      commands.publish({ header: { stamp: node.clock.now() }, mode: HandCtrl.MODE_ANGLE, angle_set: angles });
    },
  };
}
