import { TICK_PERIOD_MS } from '@taxelkit/dynamixel/internal';

/** A servo's clock is not ours. */
const TOLERANCE = { fixedMs: 100, share: 0.05 };

/** Notices from `Realtime_Tick` that a limp servo has restarted. Its other registers cannot show that. */
export class UptimeCheck {
  #last: { tickMs: number; askedMs: number; readMs: number } | undefined;
  #forgottenMs = -Infinity;

  /** Restarts up to now no longer count. */
  forget(): void {
    this.#last = undefined;
    this.#forgottenMs = performance.now();
  }

  /** Makes sure that there is a reading to compare the next one with. */
  async begin(readTickMs: () => Promise<number>): Promise<void> {
    const askedMs = performance.now();
    if (this.#last === undefined) this.hasRestarted(await readTickMs(), askedMs);
  }

  /** Takes a tick that was asked for at `askedMs` and has just come. True if the servo has restarted since the last one. */
  hasRestarted(tickMs: number, askedMs: number): boolean {
    const readMs = performance.now();
    const last = this.#last;
    if (askedMs >= this.#forgottenMs) this.#last = { tickMs, askedMs, readMs };
    if (last === undefined || tickMs === last.tickMs) return false;

    const elapsedMs = readMs - last.readMs;
    const aheadMs = Math.abs(last.tickMs + elapsedMs - tickMs) % TICK_PERIOD_MS;
    const errorMs = Math.min(aheadMs, TICK_PERIOD_MS - aheadMs);
    // Each tick is from some moment between its request and its reply.
    const unsureMs = readMs - askedMs + (last.readMs - last.askedMs);
    const toleranceMs = TOLERANCE.fixedMs + TOLERANCE.share * elapsedMs + unsureMs;
    return errorMs > toleranceMs && tickMs < elapsedMs;
  }
}
