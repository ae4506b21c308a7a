import { describeError, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import type { NodeDefinition } from './node/node-definition.js';
import { describeParameters } from './parameters/parameter-schema.js';
import { splitRosArguments } from './parameters/ros-arguments.js';
import { Runtime, type RuntimeOptions } from './runtime.js';

const EXIT_FAILED = 1;
const EXIT_USAGE = 2;

/** Prints an error as a command should, and gives the exit code for it. Only a bug gets a stack trace. */
export function reportFailure(error: unknown): number {
  const isForeseen = error instanceof TaxelkitError || !(error instanceof Error);
  process.stderr.write(`error: ${isForeseen ? describeError(error) : (error.stack ?? error.message)}\n`);
  return error instanceof UsageError ? EXIT_USAGE : EXIT_FAILED;
}

/**
 * Runs a runtime as the whole of this process: `wire` adds the nodes, and they run until a signal, a failure or
 * `runtime.stop()`. The exit code is 0 when done or interrupted, 1 on failure and 2 on wrong usage.
 */
export async function runProcess(
  options: RuntimeOptions,
  wire: (runtime: Runtime) => Promise<void>,
): Promise<never> {
  // The handlers stay on: one Ctrl-C often arrives twice, from the terminal and from npm or `ros2 launch`.
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  // A reader that leaves, as `head` does, is not a failure.
  const readerLeft = new Promise<void>((resolve) => process.stdout.on('error', () => resolve()));
  process.stderr.on('error', () => undefined);
  // Embedded nodes that only wait for calls hold nothing that keeps Node alive.
  setInterval(() => undefined, 2 ** 30);

  let exitCode = 0;
  try {
    const runtime = await Runtime.create(options);
    process.on('uncaughtException', (error) => runtime.fail(error));
    void Promise.race([interrupted, readerLeft]).then(() => runtime.stop());
    wire(runtime)
      .then(() => runtime.start())
      .catch((error: unknown) => {
        if (!runtime.isStopping) runtime.fail(error);
      });
    await runtime.finished;
  } catch (error) {
    exitCode = reportFailure(error);
  }
  // Exiting would cut off output that is still buffered.
  await new Promise((resolve) => process.stdout.write('', resolve));
  process.exit(exitCode);
}

export function helpText({ executable, summary, parameters }: NodeDefinition): string {
  const lines = describeParameters(parameters).map(
    ({ name, allowed, defaultValue, isRequired, description, isLive }) => {
      const defaultText = defaultValue === undefined ? 'unset' : JSON.stringify(defaultValue);
      const initial = isRequired ? 'required' : `default ${defaultText}`;
      const liveMark = isLive === true ? '; can be set while running' : '';
      return `  ${name} (${allowed}; ${initial}${liveMark})\n      ${description}\n`;
    },
  );
  const usage = `${executable} [--ros-args -p NAME:=VALUE ... -r FROM:=TO --params-file FILE --log-level LEVEL]`;
  return `${summary}\n\nUsage: ${usage}\n\nParameters:\n${lines.join('')}`;
}

/** The whole `main` of a ROS executable. */
export async function runExecutable(definition: NodeDefinition, argv = process.argv.slice(2)): Promise<void> {
  const { own, ros } = splitRosArguments(argv);
  if (own.includes('--help') || own.includes('-h')) {
    process.stdout.write(helpText(definition));
  } else if (own.length > 0) {
    const problem = `Unexpected "${own.join(' ')}". Set parameters with --ros-args -p NAME:=VALUE; --help lists them.`;
    process.exitCode = reportFailure(new UsageError('USAGE', problem));
  } else {
    await runProcess({ rosArguments: ros }, async (runtime) => {
      runtime.warnAboutUnusedParameters([definition]);
      await runtime.add(definition);
    });
  }
}
