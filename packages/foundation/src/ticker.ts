import { callExactlyAt, callRoughlyAt, type PendingCall } from './call-at.js';

export interface TickerOptions {
  periodMs: number;
  /** Ticks missed by less than this are made up at once; older ones are skipped. By default all are skipped. */
  catchUpMs?: number;
  /** Ticks to about a tenth of a millisecond instead of to a whole one, for a few more wake-ups of the processor. */
  isExact?: boolean;
}

export interface Ticker {
  stop(): void;
}

/**
 * Calls `onTick` on a fixed grid of the monotonic clock, first after one period. Unlike with `setInterval`,
 * a late tick does not delay the following ones.
 */
export function startTicker(options: TickerOptions, onTick: () => void): Ticker {
  const { periodMs, catchUpMs = 0, isExact = false } = options;
  if (!(periodMs > 0 && Number.isFinite(periodMs))) {
    throw new RangeError(`periodMs must be above 0, not ${periodMs}`);
  }
  const callAt = isExact ? callExactlyAt : callRoughlyAt;
  const startMs = performance.now();
  let nextTick = 1;
  let stopped = false;
  let pending: PendingCall;

  const schedule = (): void => {
    const dueMs = startMs + nextTick * periodMs;
    pending = callAt(dueMs, fire);
  };
  const fire = (): void => {
    const elapsedMs = performance.now() - startMs;
    // Node's timers can fire up to a millisecond early, and waiting for the rest would cost a whole one.
    const slackMs = Math.min(1, periodMs / 2);
    const lastDueTick = Math.floor((elapsedMs + slackMs) / periodMs);
    const oldestKeptTick = Math.min(lastDueTick, Math.ceil((elapsedMs - catchUpMs) / periodMs));
    nextTick = Math.max(nextTick, oldestKeptTick);
    try {
      while (nextTick <= lastDueTick && !stopped) {
        nextTick += 1;
        onTick();
      }
    } finally {
      if (!stopped) schedule();
    }
  };
  schedule();

  return {
    stop(): void {
      stopped = true;
      pending.cancel();
    },
  };
}
