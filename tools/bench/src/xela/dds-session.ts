// Runs with ROS 2 sourced: simulator → bridge → Fast DDS → rclpy, each in its own process. Prints its rows as JSON.
import { join } from 'node:path';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { killSpawnedProcesses, parameters, repositoryRoot, SpawnedProcess } from '@taxelkit/testing';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { median, timeCalls } from '../measure.js';
import { startBin, startScript, startSimulator } from '../processes.js';
import { ratioRow, type Row } from '../report.js';
import { loadPipeline, SENSORS } from './pipeline.js';
import { plainPublisher } from './plain-rclnodejs.js';

const DELAY_ROUNDS = 5;

interface Reception {
  received: number;
  lost: number;
  rate_hz: number;
  delays_ms: number[];
}

async function receive(
  relayKind: 'bridge' | 'bare',
  periodMs: number,
  frameCount: number,
): Promise<Reception> {
  const { port } = await startSimulator('XR23AHLCPP', periodMs);
  const relay =
    relayKind === 'bridge'
      ? startBin('xela_server2_ah_node', parameters({ ws_host: '127.0.0.1', ws_port: port }))
      : startScript(new URL('bare-relay.js', import.meta.url), String(port));
  await relay.waitFor(/Connected to/);
  const script = join(repositoryRoot, 'tools/bench/peers/taxel_subscriber.py');
  const [json = ''] = await new SpawnedProcess('python3', [script, String(frameCount)]).succeeded();
  await relay.interrupt();
  await killSpawnedProcesses();
  return JSON.parse(json) as Reception;
}

async function deliveryRows(): Promise<Row[]> {
  const { received, lost, rate_hz } = await receive('bridge', 1, 20_000);
  const delaysMs = { bridge: [] as number[], bare: [] as number[] };
  for (let round = 0; round < DELAY_ROUNDS; round++) {
    for (const kind of ['bridge', 'bare'] as const)
      delaysMs[kind].push(...(await receive(kind, 10, 300)).delays_ms);
  }
  const bridgeMs = median(delaysMs.bridge);
  const bareMs = median(delaysMs.bare);
  return [
    {
      what: 'Frames lost on the way to rclpy, 368 taxels',
      result: `${lost} of ${received + lost} at ${rate_hz.toFixed(0)} Hz`,
      target: { text: '0 at 1000 Hz', isMet: lost === 0 && rate_hz >= 980 },
    },
    ratioRow(
      "Median delay to rclpy at 100 Hz / a bare relay's",
      bridgeMs / bareMs,
      `${bridgeMs.toFixed(2)} ms / ${bareMs.toFixed(2)} ms`,
      { atMost: 1.3 },
    ),
  ];
}

async function publishObjectRows(): Promise<Row[]> {
  const publisher = await plainPublisher('/objects');
  const rows: Row[] = [];
  for (const { taxels, model } of SENSORS) {
    const { bytes, toCdr } = await loadPipeline(model);
    const message = codecFor(XTaxelSensorTArray).decode(Uint8Array.from(toCdr()));
    const { object, parse } = timeCalls(
      { object: () => publisher.publish(message), parse: (): unknown => JSON.parse(bytes.toString()) },
      9,
    );
    rows.push(
      ratioRow(
        `rclnodejs publish(object) / JSON.parse, ${taxels} taxels`,
        object / parse,
        `${object.toFixed(0)} µs / ${parse.toFixed(1)} µs`,
      ),
    );
  }
  return rows;
}

try {
  console.log(JSON.stringify([...(await deliveryRows()), ...(await publishObjectRows())]));
} finally {
  await killSpawnedProcesses();
}
process.exit(0);
