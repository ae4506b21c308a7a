import { UsageError } from '@taxelkit/foundation';
import { helpText, runProcess } from '@taxelkit/ros-runtime';
import { websocketServerNode } from '@taxelkit/websocket-server';
import type { Command } from 'commander';
import { localWebParameters } from '../local-web.js';
import { parseCount, parsePort } from '../option-values.js';
import { echoTopic } from './echo.js';
import { EXECUTABLES, findExecutable } from './executables.js';

interface RunOptions {
  echo?: string;
  count?: number;
  web?: number;
}

/** With executables on the command line, their parameters; else the list to choose from. */
function describeExecutables(named: readonly string[]): string {
  const chosen = EXECUTABLES.filter(({ executable }) => named.includes(executable));
  if (chosen.length > 0) return `\n${chosen.map(helpText).join('\n')}`;
  const lines = EXECUTABLES.map(({ executable, summary }) => `  ${executable.padEnd(24)}${summary}`);
  return `\nExecutables (name one before --help for its parameters):\n${lines.join('\n')}`;
}

export function addRunCommand(program: Command, rosArguments: readonly string[]): void {
  program
    .command('run')
    .description('run nodes in one process, on ROS 2 if it is sourced')
    .usage('EXECUTABLE... [options] [--ros-args -p NAME:=VALUE ...]')
    .argument('<executable...>')
    .option('--echo <topic>', 'print each message as one line of JSON')
    .option('--count <n>', 'stop after this many messages', parseCount)
    .option('--web <port>', 'serve the viewer and rosbridge, unencrypted, on loopback', parsePort)
    .addHelpText('after', ({ command }) => describeExecutables(command.args))
    .action(async (names: string[], { echo, count, web }: RunOptions) => {
      const definitions = names.map(findExecutable);
      if (web !== undefined && !definitions.includes(websocketServerNode))
        definitions.push(websocketServerNode);
      if (count !== undefined && echo === undefined)
        throw new UsageError('USAGE', '--count needs --echo TOPIC');
      await runProcess({ rosArguments }, async (runtime) => {
        runtime.warnAboutUnusedParameters(definitions);
        for (const definition of definitions) {
          const isLocalWeb = web !== undefined && definition === websocketServerNode;
          await runtime.add(definition, isLocalWeb ? localWebParameters(web) : {});
        }
        if (echo !== undefined)
          echoTopic(runtime, runtime.createNode(`taxelkit_${process.pid}`), echo, count);
      });
    });
}
