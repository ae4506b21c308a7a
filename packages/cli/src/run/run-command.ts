import { UsageError } from '@taxelkit/foundation';
import { recordTopics } from '@taxelkit/recording';
import { helpText, runProcess } from '@taxelkit/ros-runtime';
import { websocketServerNode } from '@taxelkit/websocket-server';
import type { Command } from 'commander';
import { localWebParameters } from '../local-web.js';
import { parseNames } from '../option-values.js';
import { echoTopic } from './echo.js';
import { EXECUTABLES, findExecutable } from './executables.js';
import { withOutputOptions, type OutputOptions } from './outputs.js';

interface RunOptions extends OutputOptions {
  record?: string;
  recordTopics?: string[];
  overwrite?: true;
}

/** With executables on the command line, their parameters; else the list to choose from. */
function describeExecutables(named: readonly string[]): string {
  const chosen = EXECUTABLES.filter(({ executable }) => named.includes(executable));
  if (chosen.length > 0) return `\n${chosen.map(helpText).join('\n')}`;
  const lines = EXECUTABLES.map(({ executable, summary }) => `  ${executable.padEnd(24)}${summary}`);
  return `\nExecutables (name one before --help for its parameters):\n${lines.join('\n')}`;
}

export function addRunCommand(program: Command, rosArguments: readonly string[]): void {
  withOutputOptions(program.command('run'))
    .description('run nodes in one process, on ROS 2 if it is sourced')
    .usage('EXECUTABLE... [options] [--ros-args -p NAME:=VALUE ...]')
    .argument('<executable...>')
    .option('--record <file>', 'write the topics to an MCAP file')
    .option('--record-topics <topics>', 'only these, with commas', parseNames)
    .option('--overwrite', 'replace that file if it exists')
    .addHelpText('after', ({ command }) => describeExecutables(command.args))
    .action(
      async (names: string[], { echo, count, web, record, recordTopics: topics, overwrite }: RunOptions) => {
        const definitions = names.map(findExecutable);
        if (web !== undefined && !definitions.includes(websocketServerNode))
          definitions.push(websocketServerNode);
        if (topics !== undefined && record === undefined)
          throw new UsageError('USAGE', '--record-topics needs --record FILE');
        await runProcess({ rosArguments }, async (runtime) => {
          runtime.warnAboutUnusedParameters(definitions);
          for (const definition of definitions) {
            const isLocalWeb = web !== undefined && definition === websocketServerNode;
            await runtime.add(definition, isLocalWeb ? localWebParameters(web) : {});
          }
          if (echo !== undefined)
            echoTopic(runtime, runtime.createNode(`taxelkit_${process.pid}`), echo, count);
          if (record !== undefined) await recordTopics(runtime, record, { topics, overwrite });
        });
      },
    );
}
