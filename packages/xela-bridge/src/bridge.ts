import { live, timeToSeconds, type RosNode } from '@taxelkit/ros-runtime/internal';
import {
  CapturePlayer,
  serverUrl,
  XelaClient,
  type FrameMapper,
  type FrameSource,
  type HandSide,
} from '@taxelkit/xela-core/internal';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { z } from 'zod';
import { runSource } from './run-source.js';
import { HOUR_MS, serverHost, serverPort, silenceTimeout } from './source-parameters.js';
import { StreamMonitor } from './stream-monitor.js';
import { encodeTaxelArray } from './taxel-array-encoder.js';

export const bridgeParameters = z.object({
  ws_host: serverHost.default('localhost').describe('Where xela_server runs, with or without ws://'),
  ws_port: serverPort,
  frame_ids_yaml: z
    .string()
    .default('')
    .describe('The file that names the taxels; empty for the one in the package'),
  header_frame_id: z.string().default('').describe('Goes into header.frame_id'),
  use_ros_time_for_sensor_time: z
    .boolean()
    .default(false)
    .describe("Give each module the stamp's time instead of the server's"),
  publisher_qos_depth: z
    .int()
    .min(1)
    .max(100_000)
    .default(10)
    .describe('The depth of the reliable publisher'),
  input_json_path: z
    .string()
    .default('')
    .describe('Play this capture (JSON or xela_log CSV) instead of connecting'),
  playback_interval_ms: live(
    z.int().min(1).max(HOUR_MS).default(100).describe('The time between frames of a capture'),
  ),
  playback_loop: z.boolean().default(true).describe('Start the capture again at its end'),
  csv_model: z
    .string()
    .default('')
    .describe('The model in a CSV capture; empty to guess it from the taxel count'),
  silence_timeout_ms: silenceTimeout(3000),
});

export type BridgeParameters = z.output<typeof bridgeParameters>;

export interface BridgeOutput {
  topic: string;
  mapFrame: FrameMapper;
  /** The hand to assume for a CSV capture, which does not name it. */
  handSide?: HandSide;
}

function createSource(node: RosNode, parameters: BridgeParameters, handSide?: HandSide): FrameSource {
  const { logger } = node;
  if (parameters.input_json_path === '') {
    const url = serverUrl(parameters.ws_host, parameters.ws_port) ?? '';
    node.tune('playback_interval_ms', {
      whyNot: () => 'no capture is playing, and xela_server sets the rate of its own frames',
      apply: () => undefined,
    });
    return new XelaClient({ url, silenceTimeoutMs: parameters.silence_timeout_ms, logger });
  }
  const player = new CapturePlayer({
    path: parameters.input_json_path,
    intervalMs: parameters.playback_interval_ms,
    loop: parameters.playback_loop,
    csvModel: parameters.csv_model,
    ignoresTimes: parameters.use_ros_time_for_sensor_time,
    handSide,
    logger,
  });
  node.tune('playback_interval_ms', { apply: (intervalMs) => player.setInterval(intervalMs) });
  return player;
}

/** Source → mapper → topic, each frame as it arrives. The 2F and the Allegro bridge differ only in the last two. */
export function wireBridge(
  node: RosNode,
  parameters: BridgeParameters,
  { topic, mapFrame, handSide }: BridgeOutput,
): void {
  const publisher = node.createPublisher(XTaxelSensorTArray, topic, {
    depth: parameters.publisher_qos_depth,
  });
  const source = createSource(node, parameters, handSide);
  const monitor = new StreamMonitor(source, node.warnings);
  node.reportHealth('stream', () => monitor.health());

  source.on('drop', (drop) => monitor.dropped(drop));
  source.on('frame', (frame) => {
    const stamp = node.clock.now();
    monitor.received(frame);
    const modules = mapFrame(frame, monitor.reportIssue);
    if (modules.length === 0) {
      monitor.dropped({ reason: 'no_usable_module', detail: 'none of its modules could be mapped' }, true);
      return;
    }
    const stampSec = timeToSeconds(stamp);
    const timeSecOf = (sentSec: number | undefined): number =>
      parameters.use_ros_time_for_sensor_time ? stampSec : (sentSec ?? stampSec);
    const header = { stamp, frameId: parameters.header_frame_id, message: frame.message, timeSecOf };
    publisher.publishCdr(encodeTaxelArray(header, modules));
    monitor.published();
  });
  runSource(node, source);
}
