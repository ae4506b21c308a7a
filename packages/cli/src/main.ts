import { reportFailure, splitRosArguments } from '@taxelkit/ros-runtime/internal';
import { CommanderError, type Command } from 'commander';
import { createBareProgram } from './bare-program.js';

const EXIT_USAGE = 2;

const { own, ros } = splitRosArguments(process.argv.slice(2));

/** `touch` and `doctor` are run again and again, so they do not wait for every driver and the web server to load. */
async function loadProgram(): Promise<Command> {
  if (own[0] !== 'touch' && own[0] !== 'doctor') {
    const { createProgram } = await import('./program.js');
    return createProgram(ros);
  }
  const program = createBareProgram(ros);
  if (own[0] === 'touch') {
    const { addTouchCommand } = await import('./touch/touch-command.js');
    addTouchCommand(program);
  } else {
    const { addDoctorCommand } = await import('./doctor/doctor-command.js');
    addDoctorCommand(program);
  }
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
