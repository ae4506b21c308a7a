import { callExactlyAt, callRoughlyAt, type PendingCall } from './call-at.js';
import { startTicker, type Ticker, type TickerOptions } from './ticker.js';

/** Node's timers cannot wait longer than this, which is about 25 days. */
const LONGEST_PERIOD_MS = 2 ** 31 - 1;

export interface AdjustableTicker extends Ticker {
  /** The next tick comes one new period after the last, or at once if that time has passed. `Infinity` pauses. */
  setPeriod(periodMs: number): void;
}

/** A ticker whose period can change. A change causes no burst, and frequent changes do not hold the ticks up. */
export function startAdjustableTicker(options: TickerOptions, onTick: () => void): AdjustableTicker {
  const callAt = options.isExact === true ? callExactlyAt : callRoughlyAt;
  let lastTickMs = performance.now();
  let isStopped = false;
  let firstTick: PendingCall | undefined;
  let ticker: Ticker | undefined;

  const tick = (): void => {
    lastTickMs = performance.now();
    onTick();
  };
  const pause = (): void => {
    firstTick?.cancel();
    ticker?.stop();
  };
  const isPause = (periodMs: number): boolean => periodMs > LONGEST_PERIOD_MS;
  if (!isPause(options.periodMs)) ticker = startTicker(options, tick);

  return {
    setPeriod(periodMs): void {
      if (!(periodMs > 0)) throw new RangeError(`periodMs must be above 0, not ${periodMs}`);
      pause();
      if (isStopped || isPause(periodMs)) return;
      firstTick = callAt(lastTickMs + periodMs, () => {
        ticker = startTicker({ ...options, periodMs }, tick);
        tick();
      });
    },
    stop(): void {
      isStopped = true;
      pause();
    },
  };
}
