import { randomInt } from 'node:crypto';
import { defineNode, systemClock, timeToSeconds } from '@taxelkit/ros-runtime/internal';
import { Touch } from '@taxelkit/taxelkit-msgs';
import { serverUrl } from '@taxelkit/xela-core/internal';
import { Broadcaster } from '@taxelkit/xela-core/simulation';
import { ContactMode } from './contact/contact-mode.js';
import { loadScenario } from './contact/scenario.js';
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
    const mode = parameters.variation_mode;
    let periodMs = parameters.publish_period_ms;
    const reference = await loadReference(
      parameters.model_name,
      parameters.ref_dir || DEFAULT_REF_DIR,
      node.logger,
    );
    const seed = parameters.random_seed || randomInt(1, 2 ** 31);
    const settings = { ...parameters, random_seed: seed };
    let contact: ContactMode | undefined;
    if (mode === 'contact') {
      const scenario = await loadScenario(parameters.contact_scenario, node.logger);
      contact = new ContactMode(scenario, settings);
    }
    const truths = contact && node.createPublisher(Touch, 'touch_truth');
    const generator = new FrameGenerator(reference, settings, contact);

    const host = parameters.bind_host || '0.0.0.0';
    const broadcaster = new Broadcaster(node.logger);
    const port = await broadcaster.listen(host, parameters.bind_port);
    node.onStop(() => broadcaster.close());
    const url = serverUrl(host, port) ?? host;
    const signalText = mode === 'sine' ? mode : `random_seed ${seed}`;
    node.logger.info(`Serving ${reference.path} on ${url} every ${periodMs} ms (${signalText})`);

    let tickedMs = 0;
    let streamedMs = 0;
    let framesSent = 0;
    const timer = node.createTimer({ periodMs, catchUpMs: CATCH_UP_MS }, () => {
      tickedMs += periodMs;
      // No random numbers are drawn without a client, so a seed gives the same frames however late one connects.
      if (broadcaster.clientCount === 0) return;
      const stamp = systemClock.now();
      // A scenario counts frames, so that it too begins with the first client.
      if (framesSent > 0) streamedMs += periodMs;
      const runningSec = (contact ? streamedMs : tickedMs) / 1000;
      broadcaster.broadcast(generator.next(runningSec, timeToSeconds(stamp)));
      if (contact?.truths.size)
        truths?.publish({ header: { stamp }, source: url, pads: [...contact.truths.values()] });
      framesSent += 1;
    });
    node.tune('publish_period_ms', {
      apply(newPeriodMs) {
        periodMs = newPeriodMs;
        timer.setPeriod(newPeriodMs);
      },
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
