import { shellWord } from '@taxelkit/device-link/internal';

export interface DriverStart {
  /** Undefined if `ros2 run` cannot start it. */
  packageName?: string;
  executable: string;
  /** Undefined if no launch file starts this node alone. */
  launchFile?: string;
  parameters: Record<string, string | number | boolean>;
  /** What to know before running it. */
  remarks?: string[];
}

/** `modulePath` is for a device of the user's own. */
export function formatStart(start: DriverStart, modulePath?: string): string {
  const { packageName, executable, launchFile, parameters, remarks = [] } = start;
  const assignments = Object.entries(parameters).map(
    ([name, value]) => `${name}:=${shellWord(String(value))}`,
  );
  const rosArguments = `--ros-args ${assignments.map((assignment) => `-p ${assignment}`).join(' ')}`;
  const device = modulePath === undefined ? '' : ` --device ${shellWord(modulePath)}`;
  const withTaxelkit = `  npx taxelkit run ${executable}${device} ${rosArguments}`;
  if (packageName === undefined) return ['Start its driver with:', withTaxelkit, ...remarks].join('\n');
  const onRos =
    launchFile === undefined
      ? `  ros2 run ${packageName} ${executable} ${rosArguments}`
      : `  ros2 launch ${packageName} ${launchFile} ${assignments.join(' ')}`;
  return ['Start its driver with one of these:', withTaxelkit, onRos, ...remarks].join('\n');
}
