import { randomInt } from 'node:crypto';
import { defineNode, systemClock, timeToSeconds } from '@taxelkit/ros-runtime';
import { serverUrl } from '@taxelkit/xela-core';
import { Broadcaster } from './broadcaster.js';
import { FrameGenerator } from './frame-generator.js';
import { findPreset, simParameters } from './parameters.js';
import { DEFAULT_REF_DIR, loadReference } from './reference.js';

/** Node's timers are too coarse for 1,000 Hz, so frames that are due within this much are sent late, not skipped. */
const CATCH_UP_MS = 50;

export const simXelaNode = defineNode({
  name: 'sim_xela_server',
  executable: 'sim_xela_server_node',
  summary: 'Simulates xela_server: streams XELA uSkin frames over WebSocket',
  parameters: simParameters,
  presetValues: (parameters) => ({ ref_dir: DEFAULT_REF_DIR, ...findPreset(parameters) }),

  async setup(node, parameters): Promise<{ port: number }> {
    const { publish_period_ms: periodMs, variation_mode: mode } = parameters;
    const reference = await loadReference(
      parameters.model_name,
      parameters.ref_dir || DEFAULT_REF_DIR,
      node.logger,
    );
    const seed = parameters.random_seed || randomInt(1, 2 ** 31);
    const generator = new FrameGenerator(reference, { ...parameters, random_seed: seed });

    const host = parameters.bind_host || '0.0.0.0';
    const broadcaster = new Broadcaster(node.logger);
    const port = await broadcaster.listen(host, parameters.bind_port);
    node.onStop(() => broadcaster.close());
    const url = serverUrl(host, port) ?? host;
    node.logger.info(
      `Serving ${reference.path} on ${url} every ${periodMs} ms (${mode === 'random' ? `random_seed ${seed}` : mode})`,
    );

    let ticks = 0;
    let framesSent = 0;
    node.createTimer({ periodMs, catchUpMs: CATCH_UP_MS }, () => {
      ticks += 1;
      // Nothing is drawn for nobody, so a seed gives a client the same frames however late it connects.
      if (broadcaster.clientCount === 0) return;
      broadcaster.broadcast(generator.next((ticks * periodMs) / 1000, timeToSeconds(systemClock.now())));
      framesSent += 1;
    });
    node.reportHealth('stream', () => ({
      level: 'ok',
      message: `Simulating ${parameters.model_name}`,
      hardwareId: url,
      values: {
        clients: broadcaster.clientCount,
        frames_sent: framesSent,
        skipped_for_slow_clients: broadcaster.skippedFrames,
      },
    }));
    return { port };
  },
});
