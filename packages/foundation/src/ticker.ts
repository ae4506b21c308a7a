import { callExactlyAt, callRoughlyAt, type PendingCall } from './call-at.js';

/** Node's timers cannot wait longer than this, which is about 25 days. */
const LONGEST_PERIOD_MS = 2 ** 31 - 1;

export interface TickerOptions {
  periodMs: number;
  /** Ticks missed by less than this are made up at once; older ones are skipped. By default all are skipped. */
  catchUpMs?: number;
  /** Ticks to about a tenth of a millisecond instead of to a whole one, for a few more wake-ups of the processor. */
  isExact?: boolean;
}

export interface Ticker {
  /** The next tick comes one new period after the last, or at once if that time has passed. `Infinity` pauses. */
  setPeriod(periodMs: number): void;
  stop(): void;
}

/** The ticks of one period. Tick `n` is due `n` periods after the start. */
interface Grid {
  startMs: number;
  periodMs: number;
  nextTick: number;
}

/**
 * Calls `onTick` on a fixed grid of the monotonic clock, first after one period. Unlike with `setInterval`,
 * a late tick does not delay the following ones.
 */
export function startTicker(options: TickerOptions, onTick: () => void): Ticker {
  const { catchUpMs = 0, isExact = false } = options;
  const callAt = isExact ? callExactlyAt : callRoughlyAt;
  let lastTickMs = performance.now();
  let isStopped = false;
  let present: Grid | undefined;
  let pending: PendingCall | undefined;

  const schedule = (grid: Grid): void => {
    pending = callAt(grid.startMs + grid.nextTick * grid.periodMs, () => fire(grid));
  };
  const fire = (grid: Grid): void => {
    const { startMs, periodMs } = grid;
    const elapsedMs = performance.now() - startMs;
    // Node's timers can fire up to a millisecond early, and waiting for the rest would cost a whole one.
    const slackMs = Math.min(1, periodMs / 2);
    const lastDueTick = Math.floor((elapsedMs + slackMs) / periodMs);
    const oldestKeptTick = Math.min(lastDueTick, Math.ceil((elapsedMs - catchUpMs) / periodMs));
    grid.nextTick = Math.max(grid.nextTick, oldestKeptTick);
    try {
      // A tick may itself stop the ticker, or change its period.
      while (grid.nextTick <= lastDueTick && grid === present) {
        grid.nextTick += 1;
        lastTickMs = performance.now();
        onTick();
      }
    } finally {
      if (grid === present) schedule(grid);
    }
  };
  const setPeriod = (periodMs: number): void => {
    if (!(periodMs > 0)) throw new RangeError(`periodMs must be above 0, not ${periodMs}`);
    pending?.cancel();
    present = undefined;
    if (isStopped || periodMs > LONGEST_PERIOD_MS) return;
    present = { startMs: Math.max(lastTickMs, performance.now() - periodMs), periodMs, nextTick: 1 };
    schedule(present);
  };
  setPeriod(options.periodMs);

  return {
    setPeriod,
    stop(): void {
      isStopped = true;
      setPeriod(Infinity);
    },
  };
}
