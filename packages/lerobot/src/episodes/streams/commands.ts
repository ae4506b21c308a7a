import { JOINT_NAMES } from '@taxelkit/inspire-core/joints';
import { HandCtrl, HandState, MotorCmds, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { JointGroupCommand, JointSingleCommand, JointTrajectoryCommand } from '@taxelkit/interbotix-xs-msgs';
import { Float64MultiArray, JointState, type JointTrajectoryPoint } from '@taxelkit/standard-msgs';
import { NS_PER_SEC } from '../time.js';
import { jointReadings, RH56_JOINTS } from './states.js';
import { decodedAs, jointReading, type Reading, type StreamKind } from './stream-kind.js';

const FTP_LEAVE_ALONE = -1;
/** An actuator's position runs the other way than its angle, and on another scale, so it has a column of its own. */
const FTP_POSITION_NAMES = JOINT_NAMES.map((joint) => `${joint}.pos_set`);

/** The part of a controller's list, which has no name of its own. */
export const CONTROLLER_LIST = 'data';

const listReading = (name: string, values: ArrayLike<number>): Reading => ({
  part: name,
  shape: `${values.length} values`,
  values: Array.from(values),
  form: 'list',
});

function readPoint({ cmd_type, name, traj }: JointTrajectoryCommand, point: JointTrajectoryPoint): Reading[] {
  const values = [point.positions, point.velocities, point.effort].find(({ length }) => length > 0) ?? [];
  if (cmd_type === 'single') return jointReadings([name], values);
  return traj.joint_names.length > 0 ? jointReadings(traj.joint_names, values) : [listReading(name, values)];
}

const timeOf = ({ time_from_start: { sec, nanosec } }: JointTrajectoryPoint): bigint =>
  BigInt(sec) * NS_PER_SEC + BigInt(nanosec);

/** As the driver plays it: the first point is not sent, and each other one is the goal from the start of its segment. */
function readTrajectory(command: JointTrajectoryCommand): Reading[] {
  const [first, ...others] = command.traj.points;
  if (first === undefined || others.length === 0) throw new Error('a trajectory needs two points');
  const readings: Reading[] = [];
  let startNs = 0n;
  for (const point of others) {
    const endNs = timeOf(point) - timeOf(first);
    if (endNs < startNs) throw new Error("its points' times run backwards");
    for (const reading of readPoint(command, point))
      readings.push({ ...reading, segment: { startNs, endNs } });
    startNs = endNs;
  }
  return readings;
}

function readFtpCommand({ mode, angle_set, pos_set }: HandCtrl): Reading[] {
  const angles = mode & HandCtrl.MODE_ANGLE ? jointReadings(JOINT_NAMES, angle_set) : [];
  const positions = mode & HandCtrl.MODE_POSITION ? jointReadings(FTP_POSITION_NAMES, pos_set) : [];
  return [...angles, ...positions].filter(({ values }) => values[0] !== FTP_LEAVE_ALONE);
}

/** On this topic, NaN leaves a joint alone. */
function readRh56Command({ motor_commands: commands }: MotorCmds): Reading[] {
  const angles = commands.map(({ q }) => q);
  const isLeftAlone = ({ values }: Reading): boolean => Number.isNaN(values[0]);
  return jointReadings(RH56_JOINTS, angles).filter((reading) => !isLeftAlone(reading));
}

const ARM = { role: 'command', stateTypeName: JointState.typeName, ownNameParts: 2 } as const;

export const COMMAND_KINDS: StreamKind[] = [
  { ...ARM, ...decodedAs(JointGroupCommand, ({ name, cmd }) => [listReading(name, cmd)]) },
  { ...ARM, ...decodedAs(JointSingleCommand, ({ name, cmd }) => [jointReading(name, cmd)]) },
  { ...ARM, ...decodedAs(JointTrajectoryCommand, readTrajectory) },
  { ...ARM, ...decodedAs(Float64MultiArray, ({ data }) => [listReading(CONTROLLER_LIST, data)]) },
  { role: 'command', stateTypeName: HandState.typeName, ...decodedAs(HandCtrl, readFtpCommand) },
  { role: 'command', stateTypeName: MotorStates.typeName, ...decodedAs(MotorCmds, readRh56Command) },
];
