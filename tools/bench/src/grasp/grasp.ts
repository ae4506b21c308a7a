import { median } from '../measure.js';
import { startScript } from '../processes.js';
import { ratioRow, type Row } from '../report.js';
import { tryFixedGrip } from './fixed-grip.js';
import type { ReflexSession } from './reflex-session.js';
import { CAP_N, trialThings, type Outcome } from './trial.js';

const DEFAULT_THING_COUNT = 40;
const ADDED_DELAYS_MS = [50, 100];
const FIXED_FORCES_N = [2, 3.5, 5, 7, 10, 14, 19];

function thingCount(): number {
  const count = Number(process.env.TAXELKIT_GRASP_THINGS ?? DEFAULT_THING_COUNT);
  if (Number.isInteger(count) && count > 0 && count <= 1000) return count;
  throw new Error('TAXELKIT_GRASP_THINGS must be a whole number from 1 to 1000');
}

/** Each chain has a process of its own, so that none waits for another's turn. */
async function runReflex(count: number, delayMs: number): Promise<ReflexSession> {
  const script = new URL('./reflex-session.js', import.meta.url);
  const lines = await startScript(script, String(count), String(delayMs)).succeeded();
  const session = JSON.parse(lines.at(-1) ?? '') as ReflexSession;
  for (const failure of session.failures) console.error(`With ${delayMs} ms of delay, ${failure}`);
  return session;
}

const heldOf = (outcomes: readonly Outcome[]): Outcome[] => outcomes.filter(({ isHeld }) => isHeld);
const peakOf = (outcomes: readonly Outcome[]): number =>
  Math.max(...outcomes.map(({ peakForceN }) => peakForceN));

function shareText(outcomes: readonly Outcome[]): string {
  const heldCount = heldOf(outcomes).length;
  return `${Math.round((100 * heldCount) / outcomes.length)} % (${heldCount} of ${outcomes.length})`;
}

function meanGripRatio(outcomes: readonly Outcome[]): number {
  const held = heldOf(outcomes);
  return held.reduce((sum, { gripRatio }) => sum + gripRatio, 0) / held.length;
}

function reflexRows({ outcomes, medianReactionMs }: ReflexSession): Row[] {
  const holdingSecs = outcomes.map(({ holdingSec }) => holdingSec ?? Infinity);
  const slowestSec = Math.max(...holdingSecs);
  const peakN = peakOf(outcomes);
  return [
    {
      what: 'Simulated grasp: things held',
      result: shareText(outcomes),
      target: { text: '≥ 90 %', isMet: heldOf(outcomes).length / outcomes.length >= 0.9 },
    },
    ratioRow('  mean grip / the least that holds', meanGripRatio(outcomes), 'of those held', { atMost: 3 }),
    ratioRow('  highest peak / the cap', peakN / CAP_N, `${peakN.toFixed(1)} N / ${CAP_N} N`, {
      atMost: 1.1,
    }),
    {
      what: '  time to holding, median and slowest',
      result: `${median(holdingSecs).toFixed(1)} s, ${slowestSec.toFixed(1)} s`,
      target: { text: '≤ 3 s', isMet: slowestSec <= 3 },
    },
    {
      what: "  from a frame's arrival to its command, median",
      result: `${medianReactionMs.toFixed(2)} ms`,
      target: { text: '< 5 ms', isMet: medianReactionMs < 5 },
    },
  ];
}

async function delayedRow(count: number, delayMs: number): Promise<Row> {
  const { outcomes } = await runReflex(count, delayMs);
  return {
    what: `  held with ${delayMs} ms of added delay`,
    result: `${shareText(outcomes)}, peak ${peakOf(outcomes).toFixed(1)} N`,
  };
}

async function bestFixedRow(count: number): Promise<Row> {
  const runs: { forceN: number; outcomes: Outcome[] }[] = [];
  for (const forceN of FIXED_FORCES_N) {
    const outcomes: Outcome[] = [];
    for (const thing of trialThings(count)) outcomes.push(await tryFixedGrip(thing, forceN));
    runs.push({ forceN, outcomes });
  }
  const { forceN, outcomes } = runs.reduce((best, run) =>
    heldOf(run.outcomes).length > heldOf(best.outcomes).length ? run : best,
  );
  return {
    what: '  held by the best fixed force (physics alone, no chain)',
    result: `${shareText(outcomes)} at ${forceN} N, ${meanGripRatio(outcomes).toFixed(1)} × the least`,
  };
}

export async function benchGrasp(): Promise<Row[]> {
  const count = thingCount();
  const [session, delayedRows] = await Promise.all([
    runReflex(count, 0),
    Promise.all(ADDED_DELAYS_MS.map((delayMs) => delayedRow(count, delayMs))),
  ]);
  const fixedRow = await bestFixedRow(count);
  return [...reflexRows(session), ...delayedRows, fixedRow];
}
