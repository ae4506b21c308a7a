import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { TaxelkitError } from '@taxelkit/foundation';
import { reportFailure } from '@taxelkit/ros-runtime/internal';

const STANDARD_ERROR = 2;

function checked(command: string, commandArguments: readonly string[], options: SpawnSyncOptions): string {
  const { status, signal, error, stdout } = spawnSync(command, commandArguments, {
    ...options,
    encoding: 'utf8',
  });
  if (status === 0) return stdout;
  const outcome =
    error === undefined ? `ended with ${String(status ?? signal)}` : `could not start: ${error.message}`;
  throw new TaxelkitError(
    'COMMAND_FAILED',
    `${[command, ...commandArguments].join(' ').slice(0, 200)} ${outcome}`,
  );
}

/** Runs a command to its end, with its output on standard error. Throws unless it succeeds. */
export function run(
  command: string,
  commandArguments: readonly string[],
  options: SpawnSyncOptions = {},
): void {
  checked(command, commandArguments, { stdio: ['ignore', STANDARD_ERROR, STANDARD_ERROR], ...options });
}

/** Like `run`, but gives the standard output. */
export function capture(
  command: string,
  commandArguments: readonly string[],
  options: SpawnSyncOptions = {},
): string {
  return checked(command, commandArguments, { stdio: ['ignore', 'pipe', 'inherit'], ...options }).trim();
}

/** The body of a tool: a foreseen failure is one message and an exit code. */
export function runTool(body: () => void): void {
  try {
    body();
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
