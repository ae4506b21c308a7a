import { runProcess, type Runtime } from '@taxelkit/ros-runtime';
import { simXelaNode } from '@taxelkit/sim-xela-server';
import { websocketServerNode } from '@taxelkit/websocket-server';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import { xelaAhNode } from '@taxelkit/xela-server2-ah';
import type { Command } from 'commander';
import { localWebParameters, LOOPBACK } from '../local-web.js';
import { parsePort, parseSeconds } from '../option-values.js';
import { showTaxels } from './terminal-view.js';

/** A wave of pressure that travels over the skin. */
const WAVE = {
  bind_host: LOOPBACK,
  bind_port: 0,
  publish_period_ms: 10,
  warmup_sec: 0,
  variation_mode: 'sine',
  sine_freq_hz: 0.3,
  z_bias_power: 3,
} as const;

async function addSimulatedSkin(runtime: Runtime): Promise<void> {
  const pads = await runtime.add(
    { ...simXelaNode, name: 'sim_xela_pads' },
    { ...WAVE, model_name: 'uSPa46', sine_phase_step: 0.2 },
  );
  await runtime.add(xela2fNode, { ws_host: LOOPBACK, ws_port: pads.port });
  const hand = await runtime.add(
    { ...simXelaNode, name: 'sim_xela_hand' },
    { ...WAVE, model_name: 'XR23AHLCPP', sine_phase_step: 0.017, integer_xy_range: 450 },
  );
  await runtime.add(xelaAhNode, { ws_host: LOOPBACK, ws_port: hand.port });
}

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('show simulated XELA skin in the browser and the terminal; needs no ROS and no hardware')
    .option('--port <port>', 'of the viewer, on loopback', parsePort, 9090)
    .option('--duration <seconds>', 'stop by itself after this long', parseSeconds)
    .action(async ({ port, duration }: { port: number; duration?: number }) => {
      // Always embedded, so that it can never reach a real robot.
      await runProcess({ backend: 'embedded', rosArguments: ['--log-level', 'warn'] }, async (runtime) => {
        await addSimulatedSkin(runtime);
        const { listening } = await runtime.add(websocketServerNode, localWebParameters(port));
        const node = runtime.createNode('demo');
        void listening.then((url) => {
          console.log(`Viewer: ${url.href}\nSimulated uSPa46 -> WebSocket -> xela_server2_2f -> /x_taxel_2f`);
          showTaxels(node, '/x_taxel_2f');
          if (duration !== undefined) node.createTimer({ periodMs: duration * 1000 }, () => runtime.stop());
        });
      });
    });
}
