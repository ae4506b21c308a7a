export interface DriverStart {
  packageName: string;
  executable: string;
  /** Undefined if no launch file starts this node alone. */
  launchFile?: string;
  parameters: Record<string, string | number | boolean>;
  /** What to know before running it. */
  remarks?: string[];
}

const PLAIN_WORD = /^[\w@%+=:,./-]+$/;

/** As one word of a shell command, whatever it holds. */
export function shellWord(text: string): string {
  return PLAIN_WORD.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

export function formatStart({
  packageName,
  executable,
  launchFile,
  parameters,
  remarks = [],
}: DriverStart): string {
  const assignments = Object.entries(parameters).map(
    ([name, value]) => `${name}:=${shellWord(String(value))}`,
  );
  const rosArguments = `--ros-args ${assignments.map((assignment) => `-p ${assignment}`).join(' ')}`;
  const onRos =
    launchFile === undefined
      ? `ros2 run ${packageName} ${executable} ${rosArguments}`
      : `ros2 launch ${packageName} ${launchFile} ${assignments.join(' ')}`;
  return [
    'Start its driver with one of these:',
    `  npx taxelkit run ${executable} ${rosArguments}`,
    `  ${onRos}`,
    ...remarks,
  ].join('\n');
}
