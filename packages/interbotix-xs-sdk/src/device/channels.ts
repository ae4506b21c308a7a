// The arm's state is a standard JointState, which needs no description.
import { jointReadings, type GoalChannel, type Reading } from '@taxelkit/device-kit';
import { JointGroupCommand, JointSingleCommand, JointTrajectoryCommand } from '@taxelkit/interbotix-xs-msgs';
import { JointState, type JointTrajectoryPoint } from '@taxelkit/standard-msgs';

const NS_PER_SEC = 1_000_000_000n;

/** The order of the groups `arm` and `all` on every Interbotix arm. An arm may lack some. */
const STOCK_ORDER = ['waist', 'shoulder', 'elbow', 'forearm_roll', 'wrist_angle', 'wrist_rotate', 'gripper'];

function jointsOfGroup(
  { name, length }: { name: string; length: number },
  measured: readonly string[],
): string[] | undefined {
  const motors = measured.filter((joint) => !joint.endsWith('_finger'));
  const isStockArm = motors.every((motor) => STOCK_ORDER.includes(motor));
  const all = isStockArm ? STOCK_ORDER.filter((joint) => motors.includes(joint)) : motors;
  const arm = all.filter((joint) => !joint.includes('gripper'));
  const isStockGroup = name === 'all' || name === 'arm';
  if (isStockGroup) return [all, arm].find((joints) => joints.length === length);
  const isNamedAfterItsJoint = length === 1 && all.includes(name);
  return isNamedAfterItsJoint ? [name] : undefined;
}

function readPoint({ cmd_type, name, traj }: JointTrajectoryCommand, point: JointTrajectoryPoint): Reading[] {
  const values = [point.positions, point.velocities, point.effort].find(({ length }) => length > 0) ?? [];
  if (cmd_type === 'single') return jointReadings([name], values);
  return traj.joint_names.length > 0
    ? jointReadings(traj.joint_names, values)
    : [{ name, values, form: 'list' }];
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

/** The topics are NAMESPACE/commands/NAME. */
const ARM_GOALS = {
  role: 'goal',
  stateType: JointState,
  unit: "the unit of each joint's mode",
  ownNameParts: 2,
  jointsOfList: jointsOfGroup,
} as const;

export const groupChannel: GoalChannel<JointGroupCommand> = {
  ...ARM_GOALS,
  type: JointGroupCommand,
  read: ({ name, cmd }) => [{ name, values: cmd, form: 'list' }],
};

export const singleChannel = {
  ...ARM_GOALS,
  type: JointSingleCommand,
  read: ({ name, cmd }) => [{ name, values: [cmd] }],
  toCommands: (goals) => Array.from(goals, ([name, cmd]) => ({ name, cmd })),
} satisfies GoalChannel<JointSingleCommand>;

export const trajectoryChannel: GoalChannel<JointTrajectoryCommand> = {
  ...ARM_GOALS,
  type: JointTrajectoryCommand,
  read: readTrajectory,
};
