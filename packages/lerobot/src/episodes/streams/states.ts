import { JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import { HandState, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { JointState } from '@taxelkit/standard-msgs';
import { decodedAs, jointReading, type Reader, type Reading, type StreamKind } from './stream-kind.js';

const RH56_SIDES = ['right', 'left'];
export const RH56_JOINTS = RH56_SIDES.flatMap((side) => JOINT_NAMES.map((joint) => `${side}_${joint}`));

export function jointReadings(joints: readonly string[], values: ArrayLike<number>): Reading[] {
  if (values.length !== joints.length)
    throw new Error(`it has ${values.length} values for ${joints.length} joints`);
  return Array.from(values).map((value, index) => jointReading(joints.at(index) ?? '', value));
}

function readJointState({ name, position }: JointState): Reading[] {
  // Some topics of this type hold only efforts, as /hands/forces does.
  if (position.length === 0) return [];
  const joints = name.length > 0 ? name : Array.from(position, (_, index) => `joint_${index}`);
  const repeated = joints.find((joint, index) => joints.indexOf(joint) !== index);
  if (repeated !== undefined) throw new Error(`it names ${repeated} twice`);
  return jointReadings(joints, position);
}

const jointStates: StreamKind = { role: 'state', ...decodedAs(JointState, readJointState) };

const allRh56Joints = decodedAs(MotorStates, ({ motor_states: motors }) => {
  const angles = motors.map(({ q }) => q);
  const isOneHand = angles.length === JOINT_NAMES.length;
  return jointReadings(isOneHand ? RH56_JOINTS.slice(0, angles.length) : RH56_JOINTS, angles);
});

/** A hand that is not there reads NaN in all its joints, so each hand counts from its first number on. */
function withoutAbsentHands(read: Reader): Reader {
  const presentSides = new Set<string>();
  const sideOf = ({ part }: Reading): string => part.slice(0, part.indexOf('_'));
  return (cdr) => {
    const readings = read(cdr);
    for (const reading of readings) if (!Number.isNaN(reading.values[0])) presentSides.add(sideOf(reading));
    return readings.filter((reading) => presentSides.has(sideOf(reading)));
  };
}

const rh56States: StreamKind = {
  role: 'state',
  typeName: MotorStates.typeName,
  createReader: (recorded) => withoutAbsentHands(allRh56Joints.createReader(recorded)),
};

const ftpStates: StreamKind = {
  role: 'state',
  ...decodedAs(HandState, ({ angle_act: angles }) =>
    angles.length === 0 ? [] : jointReadings(JOINT_NAMES, angles),
  ),
};

export const STATE_KINDS = [jointStates, rh56States, ftpStates];

/** Many robots take their goals as joint states, on a topic such as /joint_commands. */
export const JOINT_STATE_COMMANDS: StreamKind = {
  ...jointStates,
  role: 'command',
  stateTypeName: JointState.typeName,
};
