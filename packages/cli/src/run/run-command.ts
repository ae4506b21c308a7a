import { parseNames } from '@taxelkit/device-kit/commands';
import { UsageError } from '@taxelkit/foundation';
import { recordEpisodes, recordTopics } from '@taxelkit/recording';
import { helpText, runProcess } from '@taxelkit/ros-runtime/internal';
import { localWebParameters, websocketServerNode } from '@taxelkit/websocket-server/internal';
import type { Command } from 'commander';
import type { Invocation } from '../invocation.js';
import { echoTopic } from './echo.js';
import { findExecutable, loadExecutables } from './executables.js';
import { withOutputOptions, type OutputOptions } from './outputs.js';

interface RunOptions extends OutputOptions {
  record?: string;
  episodes?: string;
  recordTopics?: string[];
  overwrite?: true;
}

/** With executables on the command line, their parameters; else the list to choose from. */
async function describeExecutables({ words, userDevices }: Invocation): Promise<string> {
  const all = await loadExecutables(userDevices);
  // The words include the options' values, among which a topic looks like a path.
  const named = words.filter(
    (word) => /\.[cm]?js$/.test(word) || all.some(({ executable }) => executable === word),
  );
  const chosen = await Promise.all(named.map((name) => findExecutable(name, userDevices)));
  if (chosen.length > 0) return `\n${chosen.map(helpText).join('\n')}`;
  const lines = all.map(({ executable, summary }) => `  ${executable.padEnd(24)}${summary}`);
  return `\nExecutables (name one before --help for its parameters):\n${lines.join('\n')}`;
}

function checkRecordingOptions({ record, episodes, recordTopics: topics, overwrite }: RunOptions): void {
  if (record !== undefined) return;
  if (topics !== undefined && episodes === undefined)
    throw new UsageError('USAGE', '--record-topics needs --record FILE or --episodes DIR');
  if (overwrite && episodes !== undefined)
    throw new UsageError('USAGE', '--overwrite is for --record FILE; an episode is never overwritten');
}

export async function addCommand(program: Command, invocation: Invocation): Promise<void> {
  const { rosArguments, userDevices, words, wantsHelp } = invocation;
  // Only this command's own help loads every driver.
  const executablesHelp = wantsHelp && words[0] === 'run' ? await describeExecutables(invocation) : '';
  withOutputOptions(program.command('run'))
    .description('run nodes in one process, on ROS 2 if it is sourced')
    .usage('EXECUTABLE... [options] [--ros-args -p NAME:=VALUE ...]')
    .argument('<executable...>', 'one of those below, or the path of your own module')
    .option('--record <file>', 'write the topics to an MCAP file')
    .option(
      '--episodes <folder>',
      'write an MCAP file for each episode, from episodes/start to episodes/stop',
    )
    .option('--record-topics <topics>', 'record only these, with commas', parseNames)
    .option('--overwrite', 'replace the file of --record if it exists')
    .addHelpText('after', executablesHelp)
    .action(async (names: string[], options: RunOptions) => {
      const { echo, count, web, record, episodes, recordTopics: topics, overwrite } = options;
      const definitions = await Promise.all(names.map((name) => findExecutable(name, userDevices)));
      if (web !== undefined && !definitions.includes(websocketServerNode))
        definitions.push(websocketServerNode);
      checkRecordingOptions(options);
      await runProcess({ rosArguments }, async (runtime) => {
        runtime.warnAboutUnusedParameters(definitions);
        for (const definition of definitions) {
          const isLocalWeb = web !== undefined && definition === websocketServerNode;
          await runtime.add(definition, isLocalWeb ? localWebParameters(web) : {});
        }
        if (echo !== undefined)
          echoTopic(runtime, runtime.createNode(`taxelkit_${process.pid}`), echo, count);
        if (episodes !== undefined) await recordEpisodes(runtime, episodes, { topics });
        if (record !== undefined) await recordTopics(runtime, record, { topics, overwrite });
      });
    });
}
