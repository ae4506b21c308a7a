// Replaces this process's timers and monotonic clock. A general fake-timer library takes several times as long for each
// timer, and a storm runs tens of millions of them.
const realSetImmediate = globalThis.setImmediate;

/** A run that needs more than this is going round in circles. */
const MAX_RUN_MS = 120_000;

class SimulatedTimer {
  isCancelled = false;

  constructor(
    public dueMs: number,
    readonly callback: () => void,
    readonly periodMs?: number,
  ) {}

  unref(): this {
    return this;
  }
}

/** Time that passes only when nothing else is left to do. */
export class SimulatedTime {
  #nowMs = 0;
  /** The earliest first. */
  #timers: SimulatedTimer[] = [];

  constructor() {
    const cancel = (timer: SimulatedTimer | undefined): void => {
      if (timer !== undefined) timer.isCancelled = true;
    };
    Object.assign(globalThis, {
      // As in Node, no timer is shorter than a millisecond.
      setTimeout: (callback: () => void, delayMs = 1) => this.#add(Math.max(1, delayMs), callback),
      setInterval: (callback: () => void, periodMs: number) => this.#add(periodMs, callback, periodMs),
      setImmediate: (callback: () => void) => this.#add(0, callback),
      clearTimeout: cancel,
      clearInterval: cancel,
    });
    Object.assign(Atomics, {
      // Exact timers end with naps of the thread.
      wait: (_array: Int32Array, _index: number, _value: number, durationMs: number) =>
        this.stall(durationMs),
    });
    Object.defineProperty(globalThis, 'performance', {
      value: { now: () => this.#nowMs, timeOrigin: Date.now() },
    });
  }

  /** As SIGSTOP and SIGCONT do: time passes, and no code runs. */
  stall(durationMs: number): void {
    this.#nowMs += durationMs;
  }

  /** Runs `body` from time 0 until it settles. Timers that it leaves behind never fire. */
  run<Result>(body: () => Promise<Result>): Promise<Result> {
    this.#nowMs = 0;
    this.#timers = [];
    return new Promise((resolve, reject) => {
      let isSettled = false;
      void body()
        .then(resolve, reject)
        .finally(() => {
          isSettled = true;
        });
      // Each real turn of the event loop lets all promises settle before the next timer fires.
      const turn = (): void => {
        if (isSettled) return;
        if (this.#nowMs > MAX_RUN_MS) {
          reject(new Error(`Still running after ${MAX_RUN_MS} ms of simulated time`));
          return;
        }
        realSetImmediate(turn);
        this.#fireNext();
      };
      realSetImmediate(turn);
    });
  }

  #fireNext(): void {
    let timer = this.#timers.shift();
    while (timer?.isCancelled === true) timer = this.#timers.shift();
    if (timer === undefined) return;
    this.#nowMs = Math.max(this.#nowMs, timer.dueMs);
    if (timer.periodMs !== undefined) {
      timer.dueMs = this.#nowMs + timer.periodMs;
      this.#insert(timer);
    }
    timer.callback();
  }

  #add(delayMs: number, callback: () => void, periodMs?: number): SimulatedTimer {
    const timer = new SimulatedTimer(this.#nowMs + delayMs, callback, periodMs);
    this.#insert(timer);
    return timer;
  }

  #insert(timer: SimulatedTimer): void {
    const place = this.#timers.findIndex(({ dueMs }) => dueMs > timer.dueMs);
    this.#timers.splice(place < 0 ? this.#timers.length : place, 0, timer);
  }
}
