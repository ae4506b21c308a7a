import { runProcess } from '@taxelkit/ros-runtime';
import { websocketServerNode } from '@taxelkit/websocket-server';
import type { Command } from 'commander';
import { localWebParameters } from '../local-web.js';
import { parsePort, parseSeconds } from '../option-values.js';
import { addSimulatedBench } from './bench.js';
import { addGripperChain, GRIPPER_REMAPPING } from './gripper-chain.js';
import { showTaxels } from './terminal-view.js';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description(
      'bring up a gripper, skin, hands and an arm, all simulated, in the browser; needs no ROS and no hardware',
    )
    .option('--port <port>', 'of the viewer, on loopback', parsePort, 9090)
    .option('--duration <seconds>', 'stop by itself after this long', parseSeconds)
    .action(async ({ port, duration }: { port: number; duration?: number }) => {
      const rosArguments = ['--log-level', 'warn', ...GRIPPER_REMAPPING];
      // Always embedded, so that it can never reach a real robot.
      await runProcess({ backend: 'embedded', rosArguments }, async (runtime) => {
        await addSimulatedBench(runtime);
        await addGripperChain(runtime);
        const { listening } = await runtime.add(websocketServerNode, localWebParameters(port));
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
