import type { Command } from 'commander';
import { createBareProgram } from './bare-program.js';
import { addCertsCommand } from './certs/certs-command.js';
import { addDemoCommand } from './demo/demo-command.js';
import { addDoctorCommand } from './doctor/doctor-command.js';
import { addFtpCommand } from './hands/ftp-command.js';
import { addRh56Command } from './hands/rh56-command.js';
import { addExportCommand } from './recordings/export-command.js';
import { addPlayCommand } from './recordings/recording-commands.js';
import { addRunCommand } from './run/run-command.js';
import { addSimCommand } from './sim/sim-command.js';
import { addTouchCommand } from './touch/touch-command.js';

/** The `taxelkit` command. `rosArguments` are those that followed `--ros-args`. */
export function createProgram(rosArguments: readonly string[]): Command {
  const program = createBareProgram(rosArguments);
  addDemoCommand(program);
  addRunCommand(program, rosArguments);
  addPlayCommand(program, rosArguments);
  addExportCommand(program);
  addTouchCommand(program);
  addSimCommand(program);
  addRh56Command(program);
  addFtpCommand(program);
  addCertsCommand(program);
  addDoctorCommand(program);
  return program;
}
