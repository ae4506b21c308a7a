import { reportFailure, splitRosArguments } from '@taxelkit/ros-runtime';
import { CommanderError, type Command } from 'commander';
import { createBareProgram } from './bare-program.js';

const EXIT_USAGE = 2;

const { own, ros } = splitRosArguments(process.argv.slice(2));

/** `touch` is often run once for each of many files, so it does not wait for the drivers and the web server to load. */
async function loadProgram(): Promise<Command> {
  if (own[0] !== 'touch') {
    const { createProgram } = await import('./program.js');
    return createProgram(ros);
  }
  const { addTouchCommand } = await import('./touch/touch-command.js');
  const program = createBareProgram(ros);
  addTouchCommand(program);
  return program;
}

try {
  const program = await loadProgram();
  await program.parseAsync(own, { from: 'user' });
} catch (error) {
  // Commander has already printed its own errors, and it also throws after --help.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else process.exitCode = reportFailure(error);
}
