import { networkInterfaces } from 'node:os';
import { defineNode, timeToSeconds, type NodeDefinition } from '@taxelkit/ros-runtime/internal';
import { decodeLikeVendor, serverUrl, XelaClient } from '@taxelkit/xela-core/internal';
import { SensorFull, SensStream, XelaSensorStream } from '@taxelkit/xela-taxel-msgs';
import { z } from 'zod';
import { runSource } from '../run-source.js';
import { serverHost, serverPort, silenceTimeout } from '../source-parameters.js';
import { StreamMonitor } from '../stream-monitor.js';
import { fallbackUrls, LOOPBACK, type NetworkInterfaces } from './fallback-urls.js';
import { sensorsByPosition } from './sensor-messages.js';

const ALL_SENSORS = 0;
const NOT_AVAILABLE: SensorFull = { ...SensorFull.defaults(), model: 'not_available' };

const serviceParameters = z.object({
  ip: serverHost
    .default(LOOPBACK)
    .describe("Where xela_server runs; after 127.0.0.1, this machine's LAN addresses are tried"),
  port: serverPort,
  d: z.int().min(0).max(3).default(0).describe("The vendor's debug level, which has no effect"),
  silence_timeout_ms: silenceTimeout(0),
});

function answer(sensors: ReadonlyMap<number, SensorFull>, wanted: number): SensorFull[] {
  if (wanted === ALL_SENSORS && sensors.size > 0) return [...sensors.values()];
  return [sensors.get(wanted) ?? NOT_AVAILABLE];
}

/** `listInterfaces` is asked at each try, because the network may come up after the node. */
export function defineXelaService(
  listInterfaces: () => NetworkInterfaces,
): NodeDefinition<typeof serviceParameters, void> {
  return defineNode({
    name: 'xSensorService_node',
    executable: 'xela_service',
    packageName: 'xela_server_ros2',
    summary: "Stands in for the vendor's XELA node: xServTopic and xServStream",
    parameters: serviceParameters,
    setup(node, { ip, port, silence_timeout_ms: silenceTimeoutMs }): void {
      let latest = new Map<number, SensorFull>();
      const publisher = node.createPublisher(SensStream, 'xServTopic');
      node.createService(XelaSensorStream, 'xServStream', ({ sensor }) => ({ data: answer(latest, sensor) }));

      const reportLeftOut = (detail: string): void =>
        monitor.reportIssue({ kind: 'count_mismatch', model: '', detail });
      const client = new XelaClient({
        url: serverUrl(ip, port) ?? '',
        fallbackUrls: () => fallbackUrls(ip, port, listInterfaces()),
        refusedAdvice: 'Is xela_server running? It refuses connections while it starts.',
        silenceTimeoutMs,
        logger: node.logger,
        decode: (json) => decodeLikeVendor(json, reportLeftOut),
        onDisconnect: () => latest.clear(),
      });
      const monitor: StreamMonitor = new StreamMonitor(client, node.warnings);
      node.reportHealth('stream', () => monitor.health());

      client.on('drop', (drop) => monitor.dropped(drop));
      client.on('frame', (frame) => {
        monitor.received(frame);
        latest = sensorsByPosition(frame, timeToSeconds(node.clock.now()));
        publisher.publish({ sensors: [...latest.values()] });
        monitor.published();
      });
      runSource(node, client);
    },
  });
}

export const xelaServiceNode = defineXelaService(networkInterfaces);
