// The standard types in which any robot may report its joints or take their goals.
import { jointReadings } from '@taxelkit/device-kit';
import { Float64MultiArray, JointState } from '@taxelkit/standard-msgs';
import { jointPart } from './channels.js';
import { decodedAs, type Reading, type StreamKind } from './stream-kind.js';

function readJointState({ name, position }: JointState): Reading[] {
  // Some topics of this type hold only efforts.
  if (position.length === 0) return [];
  const joints = name.length > 0 ? name : Array.from(position, (_, index) => `joint_${index}`);
  const repeated = joints.find((joint, index) => joints.indexOf(joint) !== index);
  if (repeated !== undefined) throw new Error(`it names ${repeated} twice`);
  return jointReadings(joints, position).map(jointPart);
}

export const JOINT_STATES: StreamKind = { role: 'state', ...decodedAs(JointState, readJointState) };

/** Many robots take their goals as joint states, on a topic such as /joint_commands. */
export const JOINT_STATE_COMMANDS: StreamKind = {
  ...JOINT_STATES,
  role: 'command',
  stateTypeName: JointState.typeName,
};

/** The topic of a ros2_control controller is NAMESPACE/CONTROLLER/commands. */
export const CONTROLLER_COMMANDS: StreamKind = {
  role: 'command',
  stateTypeName: JointState.typeName,
  ownNameParts: 2,
  ...decodedAs(Float64MultiArray, ({ data }) => [jointPart({ name: 'data', values: data, form: 'list' })]),
};
