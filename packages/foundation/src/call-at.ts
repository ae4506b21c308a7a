/** Node's timers count whole milliseconds, and fire up to this much later than asked. */
const TIMER_ERROR_MS = 1.2;
/** The longest that the event loop is blocked at a time. */
const MAX_NAP_MS = 0.3;

const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

export interface PendingCall {
  cancel(): void;
}

/** Blocks the thread, without using the processor. */
function nap(durationMs: number): void {
  if (durationMs > 0) Atomics.wait(neverSignalled, 0, 0, durationMs);
}

/**
 * Calls back at `dueMs` of `performance.now()`, to about a tenth of a millisecond, and never before this call returns.
 * An ordinary timer does most of the wait. The rest is spent in short naps, between which the event loop runs.
 */
export function callExactlyAt(dueMs: number, callback: () => void): PendingCall {
  let isCancelled = false;
  let timeout: NodeJS.Timeout | undefined;

  const approach = (): void => {
    if (isCancelled) return;
    const restMs = dueMs - performance.now();
    if (restMs > MAX_NAP_MS) {
      nap(MAX_NAP_MS);
      setImmediate(approach);
      return;
    }
    nap(restMs);
    callback();
  };

  const timerMs = Math.floor(dueMs - performance.now() - TIMER_ERROR_MS);
  if (timerMs >= 1) timeout = setTimeout(approach, timerMs);
  else setImmediate(approach);

  return {
    cancel(): void {
      isCancelled = true;
      clearTimeout(timeout);
    },
  };
}

/** Like `callExactlyAt`, but on an ordinary timer, so only to about a millisecond. */
export function callRoughlyAt(dueMs: number, callback: () => void): PendingCall {
  // Newer versions of Node warn about a negative delay.
  const waitMs = Math.max(0, dueMs - performance.now());
  const timeout = setTimeout(callback, Math.ceil(waitMs));
  return { cancel: () => clearTimeout(timeout) };
}
