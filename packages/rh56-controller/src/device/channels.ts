import { jointReadings, type GoalChannel, type Reading, type StateChannel } from '@taxelkit/device-kit';
import { JOINT_COUNT, JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import { MotorCmds, MotorStates } from '@taxelkit/inspire-hand-msgs';

/** The right hand's six come first. */
const JOINTS = ['right', 'left'].flatMap((side) => JOINT_NAMES.map((joint) => `${side}_${joint}`));
const UNIT = 'units from 0 to π';

export const stateChannel: StateChannel<MotorStates> = {
  role: 'state',
  type: MotorStates,
  unit: UNIT,
  repeatedOn: 'hands/joint_states',
  read({ motor_states: motors }) {
    const angles = motors.map(({ q }) => q);
    const joints = angles.length === JOINT_COUNT ? JOINTS.slice(0, JOINT_COUNT) : JOINTS;
    return jointReadings(joints, angles).map((reading, index) => ({
      ...reading,
      optionalPart: index < JOINT_COUNT ? 'right hand' : 'left hand',
    }));
  },
};

/** NaN leaves a joint alone. */
export const goalChannel: GoalChannel<MotorCmds> = {
  role: 'goal',
  type: MotorCmds,
  stateType: MotorStates,
  unit: UNIT,
  read({ motor_commands: commands }) {
    const angles = commands.map(({ q }) => q);
    const isLeftAlone = ({ values }: Reading): boolean => Number.isNaN(values[0]);
    return jointReadings(JOINTS, angles).filter((reading) => !isLeftAlone(reading));
  },
  toCommands: (goals) => [{ motor_commands: JOINTS.map((joint) => ({ q: goals.get(joint) ?? NaN })) }],
};
