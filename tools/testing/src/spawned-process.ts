import {
  spawn,
  type ChildProcessWithoutNullStreams,
  type SpawnOptionsWithoutStdio,
} from 'node:child_process';
import { createInterface } from 'node:readline';
import { EventLog } from './event-log.js';

const running = new Set<SpawnedProcess>();

/** A child process whose output can be awaited line by line. */
export class SpawnedProcess {
  readonly stdout = new EventLog<string>();
  readonly stderr = new EventLog<string>();
  readonly child: ChildProcessWithoutNullStreams;
  /** The exit code, or the name of the signal that ended it. */
  readonly exited: Promise<number | string>;

  constructor(
    command: string,
    commandArguments: readonly string[] = [],
    options: SpawnOptionsWithoutStdio = {},
  ) {
    this.child = spawn(command, commandArguments, { env: process.env, ...options });
    createInterface(this.child.stdout).on('line', this.stdout.record);
    createInterface(this.child.stderr).on('line', this.stderr.record);
    this.child.on('error', (error) => this.stderr.record(error.message));
    running.add(this);
    this.exited = new Promise((resolve) => {
      this.child.on('close', (code, signal) => {
        running.delete(this);
        resolve(code ?? String(signal));
      });
    });
  }

  get output(): string {
    return [...this.stdout.events, ...this.stderr.events].join('\n');
  }

  /** The first line on either stream that matches. Fails with the output if the process ends without one. */
  async waitFor(pattern: RegExp): Promise<RegExpExecArray> {
    const found = [this.stdout, this.stderr].map((lines) => lines.find((line) => pattern.test(line)));
    const match = pattern.exec(await Promise.race([...found, this.exited.then(() => '')]));
    if (match === null) throw new Error(`Ended without printing ${String(pattern)}:\n${this.output}`);
    return match;
  }

  /** The lines of standard output. Fails with the output unless the exit code is 0. */
  async succeeded(): Promise<string[]> {
    const code = await this.exited;
    if (code !== 0) throw new Error(`${this.child.spawnargs.join(' ')} ended with ${code}:\n${this.output}`);
    return this.stdout.events;
  }

  /** Does what Ctrl-C does, and gives the exit code. */
  interrupt(): Promise<number | string> {
    this.child.kill('SIGINT');
    return this.exited;
  }
}

/** Ends every process that this module started and that still runs. */
export async function killSpawnedProcesses(): Promise<void> {
  await Promise.all(
    [...running].map((spawned) => {
      spawned.child.kill('SIGKILL');
      return spawned.exited;
    }),
  );
}

/** The command-line arguments that set these ROS parameters. */
export function parameters(values: Readonly<Record<string, string | number | boolean>>): string[] {
  return ['--ros-args', ...Object.entries(values).flatMap(([name, value]) => ['-p', `${name}:=${value}`])];
}
