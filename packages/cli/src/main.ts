import { reportFailure, splitRosArguments } from '@taxelkit/ros-runtime';
import { Command, CommanderError } from 'commander';
import { addCertsCommand } from './certs/certs-command.js';
import { addDemoCommand } from './demo/demo-command.js';
import { addDoctorCommand } from './doctor/doctor-command.js';
import { addFtpCommand } from './hands/ftp-command.js';
import { addRh56Command } from './hands/rh56-command.js';
import { manifest } from './manifest.js';
import { addExportCommand, addPlayCommand } from './recordings/recording-commands.js';
import { addRunCommand } from './run/run-command.js';
import { addSimCommand } from './sim/sim-command.js';

const EXIT_USAGE = 2;

const { own, ros } = splitRosArguments(process.argv.slice(2));

const program = new Command('taxelkit')
  .description('Touch and grasp hardware for ROS 2, with or without ROS')
  .version(manifest.version)
  .exitOverride()
  .hook('preAction', (_program, command) => {
    if (ros.length > 0 && command.name() !== 'run')
      command.error(`error: ${command.name()} takes no --ros-args`);
  });
addDemoCommand(program);
addRunCommand(program, ros);
addPlayCommand(program);
addExportCommand(program);
addSimCommand(program);
addRh56Command(program);
addFtpCommand(program);
addCertsCommand(program);
addDoctorCommand(program);

try {
  await program.parseAsync(own, { from: 'user' });
} catch (error) {
  // Commander has already printed its own errors, and it also throws after --help.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else process.exitCode = reportFailure(error);
}
