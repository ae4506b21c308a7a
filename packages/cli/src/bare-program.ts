import { Command } from 'commander';
import { manifest } from './manifest.js';

/** The `taxelkit` command before any of its commands is added. */
export function createBareProgram(rosArguments: readonly string[]): Command {
  return new Command('taxelkit')
    .description('Touch and grasp hardware for ROS 2, with or without ROS')
    .version(manifest.version)
    .exitOverride()
    .hook('preAction', (_program, command) => {
      if (rosArguments.length > 0 && !['run', 'play'].includes(command.name()))
        command.error(`error: ${command.name()} takes no --ros-args`);
    });
}
