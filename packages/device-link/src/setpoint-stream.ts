import { MAX_COMMAND_AGE_MS, describeError, sleep, TaxelkitError } from '@taxelkit/foundation';
import { WritePace, type PaceOptions } from './control/write-pace.js';

const RETRY_DELAY_MS = 15;

export interface SetpointStreamOptions<Key> extends PaceOptions {
  /** Resolves once the device has them. */
  write(setpoints: ReadonlyMap<Key, number>): Promise<void>;
  onDropped(reason: string, keys: readonly Key[]): void;
  /** Awaited before each write, so that what arrives meanwhile still goes into it. It rejects if the link was dead. */
  whenReady?(): Promise<void>;
}

interface Setpoint {
  value: number;
  sinceMs: number;
}

interface Delivery<Key> {
  setpoints: [Key, Setpoint | undefined][];
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * Streams setpoints to a device. Those that wait merge, the newest winning for each key. A failed write is repeated,
 * but a setpoint that has waited 250 ms is dropped. Our own drivers use `WantedGoals`, which also keeps stops and limits.
 */
export class SetpointStream<Key> {
  droppedCount = 0;
  readonly #options: SetpointStreamOptions<Key>;
  readonly #waiting = new Map<Key, Setpoint>();
  readonly #deliveries: Delivery<Key>[] = [];
  #running: Promise<void> | undefined;
  #offerCount = 0;
  #doneCount = 0;
  readonly #pace: WritePace;

  constructor(options: SetpointStreamOptions<Key>) {
    this.#options = options;
    this.#pace = new WritePace(options);
  }

  offer(setpoints: Iterable<readonly [Key, number]>): void {
    const sinceMs = performance.now();
    for (const [key, value] of setpoints) this.#waiting.set(key, { value, sinceMs });
    this.#offerCount += 1;
    this.#running ??= this.#run();
  }

  /** Like `offer`, but settles with the next write, which holds these values or newer ones. They are not repeated. */
  deliver(setpoints: readonly (readonly [Key, number])[]): Promise<void> {
    this.offer(setpoints);
    return new Promise((resolve, reject) =>
      this.#deliveries.push({
        setpoints: setpoints.map(([key]) => [key, this.#waiting.get(key)]),
        resolve,
        reject,
      }),
    );
  }

  /** Forgets what waits for these keys, because a newer command is going another way. */
  withdraw(keys: Iterable<Key> = this.#waiting.keys()): void {
    for (const key of keys) this.#waiting.delete(key);
  }

  /** Resolves when nothing waits any more. */
  async flush(): Promise<void> {
    await this.#running;
  }

  /**
   * Resolves when all that was offered so far has been written or dropped, however much follows it.
   * @deprecated Use `deliver`, which also tells whether the write succeeded.
   */
  async whenOfferedAreDone(): Promise<void> {
    const count = this.#offerCount;
    while (this.#running !== undefined && this.#doneCount < count) await sleep(1);
  }

  async #run(): Promise<void> {
    do {
      await this.#options.whenReady?.().catch((error: unknown) => this.#dropStale(describeError(error)));
      const startMs = performance.now();
      const sent = [...this.#waiting];
      const offerCount = this.#offerCount;
      const deliveries = this.#deliveries.splice(0);
      try {
        if (sent.length > 0) await this.#options.write(new Map(sent.map(([key, { value }]) => [key, value])));
        this.#forget(sent);
        for (const delivery of deliveries) delivery.resolve();
      } catch (error) {
        this.#fail(deliveries, error);
        await sleep(RETRY_DELAY_MS);
        this.#dropStale(describeError(error));
      }
      if (sent.every(([key, setpoint]) => this.#waiting.get(key) !== setpoint)) this.#doneCount = offerCount;
      const restMs = this.#pace.restAfter(performance.now() - startMs);
      if (restMs > 0) await sleep(restMs);
    } while (this.#waiting.size > 0 || this.#deliveries.length > 0);
    this.#running = undefined;
  }

  /** A newer value for the same key stays. */
  #forget(setpoints: readonly [Key, Setpoint | undefined][]): void {
    for (const [key, setpoint] of setpoints)
      if (this.#waiting.get(key) === setpoint) this.#waiting.delete(key);
  }

  #fail(deliveries: readonly Delivery<Key>[], error: unknown): void {
    for (const delivery of deliveries) {
      this.#forget(delivery.setpoints);
      delivery.reject(error);
    }
  }

  #dropStale(reason: string): void {
    const stale = [...this.#waiting].filter(
      ([, { sinceMs }]) => performance.now() - sinceMs > MAX_COMMAND_AGE_MS,
    );
    if (stale.length === 0) return;
    this.#forget(stale);
    this.droppedCount += 1;
    // A waiting delivery may rely on a dropped limit, so it fails too.
    this.#fail(this.#deliveries.splice(0), new TaxelkitError('COMMAND_DROPPED', reason));
    this.#options.onDropped(
      reason,
      stale.map(([key]) => key),
    );
  }
}
