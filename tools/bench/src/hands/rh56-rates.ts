import { sleep, startTicker } from '@taxelkit/foundation/internal';
import { GROUPS } from '@taxelkit/inspire-core/internal';
import { MotorCmds, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { createBus, RH56Hand, rh56Node } from '@taxelkit/rh56-controller';
import { Runtime } from '@taxelkit/ros-runtime';
import { ratioRow, type Row } from '../report.js';
import { rateHz, withSimulator } from './simulator.js';
import { tap } from './tap.js';

const ORIGINAL_WAIT_MS = 6;
const RUN_MS = 8000;
const READ = 0x11;
const WRITE = 0x12;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

/** Angle and force of both hands: each read as soon as the last is whole, and each taking the original's fixed wait. */
async function pollRates(port: string): Promise<{ ours: number; original: number }> {
  const bus = createBus(port);
  await bus.open();
  const hands = [1, 2].map((handId) => new RH56Hand({ bus, handId }));
  const cycle = (waitMs: number) => async (): Promise<void> => {
    for (const hand of hands) {
      for (const group of ['angles', 'forces'] as const) {
        const dueMs = performance.now() + waitMs;
        await hand.read(group);
        Atomics.wait(neverSignalled, 0, 0, Math.max(0, dueMs - performance.now()));
      }
    }
  };
  const rates = { ours: await rateHz(cycle(0)), original: await rateHz(cycle(ORIGINAL_WAIT_MS)) };
  await bus.close();
  return rates;
}

/** Each command carries its number as its angle, so the wire shows which one is written when. */
async function runNode(
  port: string,
  isCommanded: boolean,
): Promise<{ stateHz: number; slowHz: number; oldestMs: number; hasLast: boolean }> {
  const sentMs: number[] = [];
  const lastWritten = new Map<number, number>();
  const reads = new Map<number, number>();
  let oldestMs = 0;
  let stateCount = 0;
  const wire = await tap(port, (frame) => {
    const handId = frame.readUInt8(2);
    const command = frame.readUInt8(4);
    const address = frame.readUInt16LE(5);
    if (command === READ && handId === 1) reads.set(address, (reads.get(address) ?? 0) + 1);
    if (command !== WRITE) return;
    const angle = frame.readInt16LE(7);
    lastWritten.set(handId, angle);
    // An angle that no command carried spoils the result.
    const commandedMs = sentMs[angle];
    const ageMs = commandedMs === undefined ? NaN : performance.now() - commandedMs;
    oldestMs = Math.max(oldestMs, ageMs);
  });
  const runtime = await Runtime.create({ backend: 'embedded', onLog: () => undefined });
  await runtime.add(rh56Node, { serial_port: wire.port });
  const user = runtime.createNode('user');
  user.subscribe(MotorStates, '/hands/state', ({ motor_states }) => {
    if (motor_states.every(({ q, tau }) => !Number.isNaN(q + tau))) stateCount += 1;
  });
  const commands = user.createPublisher(MotorCmds, '/hands/cmd');
  await runtime.start();
  await sleep(500);
  stateCount = 0;
  reads.clear();
  const ticker = startTicker({ periodMs: 10 }, () => {
    const q = (sentMs.length / 1000) * Math.PI;
    if (!isCommanded) return;
    sentMs.push(performance.now());
    commands.publish({ motor_commands: Array.from({ length: 12 }, () => ({ q })) });
  });
  await sleep(RUN_MS);
  ticker.stop();
  const slowCount = Math.min(
    ...[GROUPS.currents, GROUPS.temperatures, GROUPS.errors].map(({ address }) => reads.get(address) ?? 0),
  );
  const rates = { stateHz: (1000 * stateCount) / RUN_MS, slowHz: (1000 * slowCount) / RUN_MS };
  await runtime.stop();
  wire.close();
  return {
    ...rates,
    oldestMs,
    hasLast: [1, 2].every((handId) => lastWritten.get(handId) === sentMs.length - 1),
  };
}

async function measure(label: string, turnaroundMs: number, hasTargets: boolean): Promise<Row[]> {
  const rows = await withSimulator(
    ['rh56', '--turnaround', String(turnaroundMs)],
    async (port): Promise<Row[]> => {
      const { ours, original } = await pollRates(port);
      const idle = await runNode(port, false);
      const busy = await runNode(port, true);
      return [
        ratioRow(
          `${label}: unthrottled / the original's pattern`,
          ours / original,
          `${ours.toFixed(1)} Hz / ${original.toFixed(1)} Hz`,
          { atLeast: 1.8 },
        ),
        {
          what: `${label}: state, and its slow groups`,
          result: `${idle.stateHz.toFixed(1)} Hz, ${idle.slowHz.toFixed(1)} Hz`,
          target: { text: '50 Hz, ≥ 2 Hz', isMet: idle.stateHz >= 49.5 && idle.slowHz >= 2 },
        },
        {
          what: `${label}: state under 100 Hz commands`,
          result: `${busy.stateHz.toFixed(1)} Hz`,
          target: { text: '≥ 40 Hz', isMet: busy.stateHz >= 40 },
        },
        {
          what: `${label}: oldest command when written`,
          result: `${busy.oldestMs.toFixed(1)} ms; the last ${busy.hasLast ? 'arrived' : 'was lost'}`,
          target: { text: '≤ 30 ms', isMet: busy.oldestMs <= 30 && busy.hasLast },
        },
      ];
    },
  );
  return hasTargets ? rows : rows.map(({ what, result }) => ({ what, result }));
}

export async function benchRh56Rates(): Promise<Row[]> {
  // A read is 2.5 ms on the wire, so the second turnaround gives the 6.6 ms that one user measured.
  return [...(await measure('RH56', 0.2, true)), ...(await measure('RH56 at 6.6 ms a read', 4.1, false))];
}
