import { runProcess } from '@taxelkit/ros-runtime';
import { simXelaNode } from '@taxelkit/sim-xela-server';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import type { Command } from 'commander';
import { parseSeconds } from '../option-values.js';
import { showTaxels } from './terminal-view.js';

const LOOPBACK = '127.0.0.1';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('show simulated XELA skin, through the real bridge; needs no ROS and no hardware')
    .option('--duration <seconds>', 'stop by itself after this long', parseSeconds)
    .action(async ({ duration }: { duration?: number }) => {
      // Always embedded, so that it can never reach a real robot.
      await runProcess({ backend: 'embedded', rosArguments: ['--log-level', 'warn'] }, async (runtime) => {
        const { port } = await runtime.add(simXelaNode, {
          model_name: 'uSPa46',
          bind_host: LOOPBACK,
          bind_port: 0,
          publish_period_ms: 10,
          warmup_sec: 0,
          variation_mode: 'sine',
          sine_freq_hz: 0.4,
          sine_phase_step: 0.2,
          z_bias_power: 2,
        });
        await runtime.add(xela2fNode, { ws_host: LOOPBACK, ws_port: port });

        const node = runtime.createNode('demo');
        showTaxels(
          node,
          '/x_taxel_2f',
          `Simulated uSPa46 -> ws://${LOOPBACK}:${port} -> xela_server2_2f -> /x_taxel_2f`,
        );
        if (duration !== undefined) node.createTimer({ periodMs: duration * 1000 }, () => runtime.stop());
      });
    });
}
