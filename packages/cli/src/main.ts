import { parseArgs } from 'node:util';
import { reportFailure, splitRosArguments } from '@taxelkit/ros-runtime/internal';
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { loadUserDevices } from './user-modules.js';

const EXIT_USAGE = 2;

const { own, ros } = splitRosArguments(process.argv.slice(2));

// A first look, because a device of the user's may add commands, and only the named command is loaded.
const { values, positionals } = parseArgs({
  args: own,
  options: { device: { type: 'string', multiple: true }, help: { type: 'boolean', short: 'h' } },
  strict: false,
});
const wantsHelp = positionals[0] === 'help' || values.help === true;
// A reader of the help may leave early, as `head` does.
if (wantsHelp) process.stdout.on('error', () => undefined);
const modulePaths = (values.device ?? []).filter((path) => typeof path === 'string');

try {
  const program = await createProgram({
    rosArguments: ros,
    userDevices: await loadUserDevices(modulePaths),
    words: positionals.filter((word) => word !== 'help'),
    wantsHelp,
  });
  await program.parseAsync(own, { from: 'user' });
} catch (error) {
  // Commander has already printed its own errors, and it also throws after --help.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else process.exitCode = reportFailure(error);
}
