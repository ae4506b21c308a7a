import { defineNode, diagnosticStatus, type RosNode, type Runtime } from '@taxelkit/ros-runtime/internal';
import { DiagnosticStatus, Trigger, type TriggerResponse } from '@taxelkit/standard-msgs';
import { z } from 'zod';
import { EpisodeFolder } from './episode-folder.js';
import { EpisodeRecorder } from './episode-recorder.js';

const STATUS_TOPIC = 'episodes/status';
const STATUS_PERIOD_MS = 250;
const HEALTH_PART = 'episodes';

export interface EpisodeOptions {
  /** By default, all that the runtime's nodes publish or subscribe to. */
  topics?: readonly string[];
}

/** The services have a node of their own, so that remapping applies to them and, as with `--record`, not to the topics. */
const servingNode = defineNode({
  name: 'episode_recorder',
  executable: 'episode_recorder',
  summary: 'Starts, stops and discards episodes',
  parameters: z.object({}),
  setup: (node) => node,
});

function serve(node: RosNode, recorder: EpisodeRecorder): void {
  const statuses = node.createPublisher(DiagnosticStatus, STATUS_TOPIC);
  const publishStatus = (): void => {
    const status = diagnosticStatus(node.names.fullName, HEALTH_PART, recorder.health());
    for (const [topic, rateHz] of recorder.measureRatesHz())
      status.values.push({ key: topic, value: rateHz.toFixed(1) });
    statuses.publish(status);
  };
  node.createTimer({ periodMs: STATUS_PERIOD_MS }, publishStatus);
  node.reportHealth(HEALTH_PART, () => recorder.health());
  const perform = async (action: 'start' | 'stop' | 'discard'): Promise<TriggerResponse> => {
    const { level, message } = await recorder[action]();
    publishStatus();
    return { success: level !== 'error', message };
  };
  node.createCommandService(Trigger, 'episodes/start', () => perform('start'));
  node.createCommandService(Trigger, 'episodes/discard', () => perform('discard'));
  // A stop is carried out however late it comes.
  node.createService(Trigger, 'episodes/stop', () => perform('stop'));
}

/**
 * Offers `episodes/start`, `episodes/stop` and `episodes/discard`, and writes each episode to an MCAP file in the
 * folder. Call it once the nodes are added, and before they start.
 */
export async function recordEpisodes(
  runtime: Runtime,
  folderPath: string,
  { topics }: EpisodeOptions = {},
): Promise<void> {
  const listener = runtime.createNode(`taxelkit_episodes_${process.pid}`);
  const chosen = topics?.map((topic) => listener.names.resolve(topic));
  const folder = await EpisodeFolder.open(folderPath);
  const server = await runtime.add(servingNode);
  const leftOut = server.names.resolve(STATUS_TOPIC);
  const recorder = new EpisodeRecorder(runtime, listener, folder, { chosen, leftOut });
  serve(server, recorder);
}
