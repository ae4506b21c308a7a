import { UsageError } from '@taxelkit/foundation';
import { recordEpisodes } from '@taxelkit/recording';
import { runProcess } from '@taxelkit/ros-runtime/internal';
import { websocketServerNode } from '@taxelkit/websocket-server';
import type { Command } from 'commander';
import { localWebParameters } from '../local-web.js';
import { parseNames, parsePort, parseSeconds } from '../option-values.js';
import { addSimulatedBench } from './bench.js';
import { addGripperChain, GRIPPER_REMAPPING } from './gripper-chain.js';
import { showTaxels } from './terminal-view.js';

/** The gripper and the arm, which a person steers. The other devices move by themselves, and send megabytes a second. */
const EPISODE_TOPICS = [
  '/gripper/joint_states',
  '/gripper/gripper_controller/commands',
  '/gripper/pads',
  '/gripper/touch',
  '/joint_states',
  '/commands/joint_single',
];

interface DemoOptions {
  port: number;
  duration?: number;
  episodes?: string;
  recordTopics?: string[];
}

export function addDemoCommand(program: Command): void {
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
    .action(async ({ port, duration, episodes, recordTopics }: DemoOptions) => {
      if (recordTopics !== undefined && episodes === undefined)
        throw new UsageError('USAGE', '--record-topics needs --episodes DIR');
      const rosArguments = ['--log-level', 'warn', ...GRIPPER_REMAPPING];
      // Always embedded, so that it can never reach a real robot.
      await runProcess({ backend: 'embedded', rosArguments }, async (runtime) => {
        await addSimulatedBench(runtime);
        await addGripperChain(runtime);
        const { listening } = await runtime.add(websocketServerNode, localWebParameters(port));
        if (episodes !== undefined)
          await recordEpisodes(runtime, episodes, { topics: recordTopics ?? EPISODE_TOPICS });
        const node = runtime.createNode('demo');
        void listening.then((url) => {
          console.log(
            `Viewer: ${url.href}\nIt has a gripper to try, XELA skin, two RH56 hands, an FTP hand and a wx250s, all simulated. This is /x_taxel_2f:`,
          );
          showTaxels(node, '/x_taxel_2f');
          if (duration !== undefined) node.createTimer({ periodMs: duration * 1000 }, () => runtime.stop());
        });
      });
    });
}
