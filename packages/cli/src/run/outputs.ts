import { parseCount, parsePort } from '@taxelkit/device-kit/commands';
import { UsageError } from '@taxelkit/foundation';
import type { Command } from 'commander';

/** The ways to watch what `run` and `play` publish. */
export interface OutputOptions {
  echo?: string;
  count?: number;
  web?: number;
}

export function withOutputOptions(command: Command): Command {
  return command
    .option('--echo <topic>', 'print each message as one line of JSON')
    .option('--count <n>', 'stop after this many messages', parseCount)
    .option(
      '--web <port>',
      "serve the viewer, rosbridge and Foxglove's protocol, unencrypted, on loopback",
      parsePort,
    )
    .hook('preAction', (self) => {
      const { echo, count } = self.opts<OutputOptions>();
      if (count !== undefined && echo === undefined)
        throw new UsageError('USAGE', '--count needs --echo TOPIC');
    });
}
