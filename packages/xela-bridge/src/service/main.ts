// The executable `xela_service`. It also takes the vendor's options, each of which sets a parameter.
import { parseArgs } from 'node:util';
import { describeError, UsageError } from '@taxelkit/foundation/internal';
import { helpText, reportFailure, runExecutable, splitRosArguments } from '@taxelkit/ros-runtime/internal';
import { xelaServiceNode } from './node.js';

const OPTIONS = {
  ip: { type: 'string', short: 'i' },
  port: { type: 'string', short: 'p' },
  debug_level: { type: 'string', short: 'd' },
  help: { type: 'boolean', short: 'h' },
} as const;

const OPTIONS_HELP = `Options, which go before --ros-args and win over the parameters:
  -i, --ip ADDRESS
  -p, --port PORT
  -d, --debug_level LEVEL`;

interface Options {
  ip?: string;
  port?: string;
  debug_level?: string;
  help?: boolean;
}

function parseOptions(ownArguments: string[]): Options {
  try {
    return parseArgs({ args: ownArguments, options: OPTIONS }).values;
  } catch (cause) {
    throw new UsageError('USAGE', `${describeError(cause)}\n${OPTIONS_HELP}`, { cause });
  }
}

function asAssignments({ ip, port, debug_level }: Options): string[] {
  const parameters = Object.entries({ ip, port, d: debug_level });
  return parameters.flatMap(([name, value]) => (value === undefined ? [] : ['-p', `${name}:=${value}`]));
}

try {
  const { own, ros } = splitRosArguments(process.argv.slice(2));
  const options = parseOptions(own);
  if (options.help) process.stdout.write(`${helpText(xelaServiceNode)}\n${OPTIONS_HELP}\n`);
  // The options come last, and so win, because the vendor's node obeys nothing else.
  else await runExecutable(xelaServiceNode, ['--ros-args', ...ros, ...asAssignments(options)]);
} catch (error) {
  process.exitCode = reportFailure(error);
}
