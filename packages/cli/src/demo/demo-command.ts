import { parseNames, parsePort, parseSeconds } from '@taxelkit/device-kit/commands';
import type { DemoOptions } from '@taxelkit/demo/internal';
import { UsageError } from '@taxelkit/foundation';
import type { Command } from 'commander';

export function addCommand(program: Command): void {
  program
    .command('demo')
    .description(
      'bring up a gripper, skin, hands and an arm, all simulated, in the browser; needs no ROS and no hardware',
    )
    .option('--port <port>', 'of the viewer, on loopback', parsePort, 9090)
    .option('--duration <seconds>', 'stop by itself after this long', parseSeconds)
    .option('--episodes <folder>', 'write an MCAP file for each episode that you start in the viewer')
    .option(
      '--record-topics <topics>',
      "record these, with commas, not the gripper's and the arm's",
      parseNames,
    )
    .action(async (options: DemoOptions) => {
      if (options.recordTopics !== undefined && options.episodes === undefined)
        throw new UsageError('USAGE', '--record-topics needs --episodes DIR');
      const { runDemo } = await import('@taxelkit/demo/internal');
      await runDemo(options);
    });
}
