import type { Device } from '@taxelkit/device-kit';
import { DEVICES } from '@taxelkit/devices';
import { Command } from 'commander';
import type { Invocation } from './invocation.js';
import { manifest } from './manifest.js';

type AddCommand = (program: Command, invocation: Invocation) => void | Promise<void>;

/** Tools such as `touch` and `doctor` are run again and again, so none waits for the code of the others. */
const COMMANDS = new Map<string, () => Promise<{ addCommand: AddCommand }>>([
  ['demo', () => import('./demo/demo-command.js')],
  ['run', () => import('./run/run-command.js')],
  ['play', () => import('./recordings/play-command.js')],
  ['export', () => import('./recordings/export-command.js')],
  ['touch', () => import('./touch/touch-command.js')],
  ['certs', () => import('./certs/certs-command.js')],
  ['doctor', () => import('./doctor/doctor-command.js')],
]);

/** Lists a command for each device that has one, and loads the one that is named. */
async function addDeviceCommands(
  parent: Command,
  devices: readonly Device[],
  part: 'command' | 'simulator',
  namedCommand: string | undefined,
): Promise<void> {
  for (const device of devices) {
    const described = device[part];
    if (described === undefined) continue;
    const command = parent.command(described.name ?? device.name).description(described.summary);
    if (command.name() === namedCommand) (await described.load()).define(command);
  }
}

/** The `taxelkit` command, with as much of it as this invocation needs. */
export async function createProgram(invocation: Invocation): Promise<Command> {
  const { rosArguments, userDevices, words } = invocation;
  const [name = '', subcommand] = words;
  const program = new Command('taxelkit')
    .description('Touch and grasp hardware for ROS 2, with or without ROS')
    .version(manifest.version)
    .option('--device <file>', 'a module that describes a device of your own; it may be repeated')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride()
    .hook('preAction', (_program, command) => {
      if (rosArguments.length > 0 && !['run', 'play'].includes(command.name()))
        command.error(`error: ${command.name()} takes no --ros-args`);
    });

  const devices = [...DEVICES, ...userDevices];
  const deviceCommands = devices.flatMap((device) =>
    device.command ? [device.command.name ?? device.name] : [],
  );
  // The help, and the answer to a misspelt command, list them all.
  const isKnown = [...COMMANDS.keys(), 'sim', ...deviceCommands].includes(name);
  for (const [commandName, load] of COMMANDS) {
    if (isKnown && commandName !== name) continue;
    const { addCommand } = await load();
    await addCommand(program, invocation);
  }
  const sim = program
    .command('sim')
    .description('simulate a device, down to its bytes, for any driver to talk to');
  await addDeviceCommands(sim, devices, 'simulator', name === 'sim' ? subcommand : undefined);
  await addDeviceCommands(program, devices, 'command', name);
  return program;
}
