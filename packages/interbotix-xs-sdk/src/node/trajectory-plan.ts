import { timeToSeconds } from '@taxelkit/ros-runtime/internal';
import type { JointTrajectory, JointTrajectoryPoint } from '@taxelkit/standard-msgs';
import { MODES, type Mode } from '../config/modes.js';
import { quoted, refuse, type Robot, type Target } from './robot.js';

const MAX_POINTS = 100_000;
const MAX_DURATION_MS = 24 * 3600 * 1000;

export interface Step {
  atMs: number;
  goals: ReadonlyMap<string, number>;
}

export interface TrajectoryPlan {
  /** With its motors in the order of the trajectory's values. */
  target: Target;
  modes: readonly (Mode | undefined)[];
  steps: readonly Step[];
}

/** ROS tools sort joints by name. A gripper may go by its left finger, as `get_robot_info` reports it. */
function inOrderOfNames({ config }: Robot, target: Target, names: readonly string[]): Target {
  if (names.length === 0) return target;
  const motors = names.map((name) => {
    const isNamed = (motor: string): boolean =>
      motor === name || config.grippers.get(motor)?.leftFinger === name;
    return (
      target.motors.find(isNamed) ?? refuse(`joint_names has ${quoted(name)}, which is not in ${target.name}`)
    );
  });
  if (motors.length !== target.motors.length || new Set(motors).size !== motors.length)
    refuse(`joint_names must be empty, or name each of ${target.motors.join(', ')} once`);
  return { ...target, motors };
}

function valuesOf(point: JointTrajectoryPoint, pointIndex: number, modes: TrajectoryPlan['modes']): number[] {
  return modes.map((mode, index) => {
    // Any number but 0 is ignored by a joint without a mode.
    if (mode === undefined) return 1;
    const { field } = MODES[mode];
    const values = point[field];
    const value = values[index];
    if (value === undefined || values.length !== modes.length)
      refuse(`Point ${pointIndex} has ${values.length} ${field}, not ${modes.length}`);
    return value;
  });
}

/** Checks every point. Each is due at the start of its segment, and the last step only ends the trajectory. */
export function planTrajectory(
  robot: Robot,
  named: Target,
  { joint_names, points }: JointTrajectory,
): TrajectoryPlan {
  const [first] = points;
  if (first === undefined || points.length < 2 || points.length > MAX_POINTS)
    refuse(`A trajectory takes 2 to ${MAX_POINTS} points, not ${points.length}`);
  const target = inOrderOfNames(robot, named, joint_names);
  const modes = robot.commandModes(target);
  const firstMs = 1000 * timeToSeconds(first.time_from_start);
  let previousMs = 0;
  const steps = points.map((point, index): Step => {
    const atMs = 1000 * timeToSeconds(point.time_from_start) - firstMs;
    if (atMs > MAX_DURATION_MS || atMs < previousMs)
      refuse(`The time of point ${index} is before the last one's, or over a day away`);
    previousMs = atMs;
    const next = points[index + 1];
    if (next === undefined) return { atMs, goals: new Map() };
    return { atMs, goals: robot.toGoals(target, modes, valuesOf(next, index + 1, modes)) };
  });
  return { target, modes, steps };
}
