import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** How noise shows on a link. TCP has its own checksum, so there it can only be bytes out of place. */
export type Damage = 'flipped bit' | 'stray bytes';
export type CableState =
  { kind: 'sound' | 'cut' | 'stall' } | { kind: 'noise'; damage: Damage; seed: number };

/**
 * A relay between a driver and its device, which can be cut, stalled or made noisy. It has a thread of its own. In the
 * soak's thread each request and each reply would wait while messages are judged, and a sound cable would be a slow one.
 */
export class FaultyCable {
  readonly #thread: Worker;

  static async to(devicePort: number): Promise<FaultyCable> {
    const thread = new Worker(new URL('cable-thread.js', import.meta.url), { workerData: devicePort });
    const [port] = (await once(thread, 'message')) as [number];
    return new FaultyCable(thread, port);
  }

  private constructor(
    thread: Worker,
    /** Where the driver connects. */
    readonly port: number,
  ) {
    this.#thread = thread;
  }

  /** Resolves when the cable is in that state. */
  async set(state: CableState): Promise<void> {
    this.#thread.postMessage(state);
    await once(this.#thread, 'message');
  }
}
