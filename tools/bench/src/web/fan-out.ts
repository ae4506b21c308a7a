import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { systemClock, timeToSeconds } from '@taxelkit/ros-runtime/internal';
import { killSpawnedProcesses, parameters, scratchFile, type SpawnedProcess } from '@taxelkit/testing';
import { WebSocket } from 'ws';
import { cpuSeconds, median, residentMegabytes } from '../measure.js';
import { startBin, startScript, startSimulator } from '../processes.js';
import { ratioRow, type Row } from '../report.js';
import { FOXGLOVE, ROSBRIDGE, type Protocol } from './protocols.js';

const CLIENT_COUNT = 50;
const ROUNDS = 3;
const SETTLE_MS = 4000;
/** At 100 calls a second, V8 is still compiling after ten seconds. */
const WARM_UP_MS = 20_000;
const CPU_WINDOW_MS = 6000;
const STALL_WINDOW_MS = 30_000;

/** The bridge and the server in one process, as `taxelkit run --web` has them, fed at 100 Hz. */
export async function startWebStack(model: string, executable: string): Promise<SpawnedProcess> {
  const { port } = await startSimulator(model, 10);
  const commandLine = [
    'run',
    executable,
    '--web',
    '0',
    ...parameters({ ws_host: '127.0.0.1', ws_port: port }),
  ];
  return startBin('taxelkit', commandLine, { TAXELKIT_BACKEND: 'embedded' });
}

const startPads = (): Promise<SpawnedProcess> => startWebStack('uSPa46', 'xela_server2_2f_node');

async function subscribe(server: SpawnedProcess, protocol: Protocol, count: number): Promise<WebSocket[]> {
  const [url] = await server.waitFor(/ws:\S+\/(ws)?$/);
  const clients = Array.from({ length: count }, () =>
    new WebSocket(url, protocol.subprotocols, { skipUTF8Validation: true }).on('error', () => undefined),
  );
  for (const client of clients) protocol.subscribe(client);
  await Promise.all(clients.map((client) => once(client, 'open')));
  return clients;
}

/** Microseconds of the server's CPU for each message that arrived, soon after its start and once it is warm. */
interface Cost {
  early: number;
  warm: number;
}

async function cpuPerDelivery(
  server: SpawnedProcess,
  protocol: Protocol,
): Promise<Cost & { sample: Buffer }> {
  let deliveries = 0;
  let sample: Buffer = Buffer.alloc(0);
  for (const client of await subscribe(server, protocol, CLIENT_COUNT)) {
    client.on('message', (data: Buffer) => {
      deliveries += 1;
      sample = data;
    });
  }
  const measureAfter = async (waitMs: number): Promise<number> => {
    await delay(waitMs);
    const start = { deliveries, cpuSec: cpuSeconds(server) };
    await delay(CPU_WINDOW_MS);
    return (1e6 * (cpuSeconds(server) - start.cpuSec)) / (deliveries - start.deliveries);
  };
  const early = await measureAfter(SETTLE_MS);
  const warm = await measureAfter(WARM_UP_MS);
  await killSpawnedProcesses();
  return { early, warm, sample };
}

async function besideStalledClient(
  protocol: Protocol,
  isStalled: boolean,
): Promise<{ delayMs: number; startMb: number; endMb: number }> {
  const server = await startPads();
  const [reader, other] = await subscribe(server, protocol, 2);
  if (isStalled) other?.pause();
  await delay(SETTLE_MS);
  const delaysMs: number[] = [];
  reader?.on('message', (data: Buffer) => {
    const nowSec = timeToSeconds(systemClock.now());
    const sentSec = Number(/"time":([\d.]+)/.exec(protocol.toJson(data))?.[1]);
    delaysMs.push(1000 * (nowSec - sentSec));
  });
  // Unasked pongs keep the stalled client from simply being dropped, which would be too easy.
  const heartbeat = setInterval(() => other?.pong(), 1000);
  const startMb = residentMegabytes(server);
  await delay(STALL_WINDOW_MS);
  const endMb = residentMegabytes(server);
  clearInterval(heartbeat);
  other?.terminate();
  await killSpawnedProcesses();
  return { delayMs: median(delaysMs), startMb, endMb };
}

async function benchProtocol(protocol: Protocol, clientKind: string, atMost: number): Promise<Row[]> {
  const costs = { ours: [] as Cost[], withBridge: [] as Cost[], bare: [] as Cost[] };
  for (let round = 0; round < ROUNDS; round++) {
    costs.withBridge.push(await cpuPerDelivery(await startPads(), protocol));
    const lone = startScript(new URL('lone-server.js', import.meta.url));
    const { sample, ...ours } = await cpuPerDelivery(lone, protocol);
    costs.ours.push(ours);
    const bare = startScript(
      new URL('bare-broadcaster.js', import.meta.url),
      scratchFile('message', sample),
      protocol.isBinary ? 'binary' : 'text',
    );
    costs.bare.push(await cpuPerDelivery(bare, protocol));
  }
  const cpuRow = (what: string, rounds: Cost[], when: keyof Cost, limit?: { atMost: number }): Row => {
    const [ours = NaN, bare = NaN] = [rounds, costs.bare].map((all) => median(all.map((cost) => cost[when])));
    return ratioRow(what, ours / bare, `${ours.toFixed(1)} µs / ${bare.toFixed(1)} µs a delivery`, limit);
  };
  const stalled = await besideStalledClient(protocol, true);
  const reading = await besideStalledClient(protocol, false);
  const growth = ({ startMb, endMb }: typeof stalled): string =>
    `${startMb.toFixed(0)} to ${endMb.toFixed(0)} MB`;
  return [
    cpuRow(`CPU for 50 ${clientKind} clients at 100 Hz / bare ws's, after 4 s`, costs.ours, 'early', {
      atMost,
    }),
    cpuRow('The same, after 30 s', costs.ours, 'warm', { atMost }),
    cpuRow('The same, with the XELA bridge in that process', costs.withBridge, 'warm'),
    ratioRow(
      `Delay beside a stalled ${clientKind} client / a reading one`,
      stalled.delayMs / reading.delayMs,
      `${stalled.delayMs.toFixed(2)} ms / ${reading.delayMs.toFixed(2)} ms`,
      { atMost: 1.1 },
    ),
    ratioRow(
      'Memory with that client / with a reading one',
      stalled.endMb / reading.endMb,
      `${growth(stalled)} / ${growth(reading)}`,
      { atMost: 1.1 },
    ),
  ];
}

export const benchFanOut = (): Promise<Row[]> => benchProtocol(ROSBRIDGE, 'web', 1.5);
export const benchFoxglove = (): Promise<Row[]> => benchProtocol(FOXGLOVE, 'Foxglove', 1.2);
