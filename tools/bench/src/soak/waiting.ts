import { sleep } from '@taxelkit/foundation/internal';

/** What was read just before an outage may still be on its way to us for this long. */
export const IN_FLIGHT_MS = 700;
export const MAX_RECOVERY_MS = 2000;
export const GIVE_UP_MS = 10_000;
export const WAIT_LONG = { timeoutMs: GIVE_UP_MS };

/** How long it took until the condition held; Infinity if it did not within ten seconds. */
export async function msUntil(condition: () => boolean): Promise<number> {
  const startMs = performance.now();
  while (!condition()) {
    if (performance.now() - startMs > GIVE_UP_MS) return Infinity;
    await sleep(10);
  }
  return performance.now() - startMs;
}

export const describeWait = (waitedMs: number): string =>
  waitedMs === Infinity ? `over ${GIVE_UP_MS} ms` : `${waitedMs.toFixed(0)} ms`;
