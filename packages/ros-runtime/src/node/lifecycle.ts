import { setMaxListeners } from 'node:events';
import { describeError, type Logger } from '@taxelkit/foundation/internal';

export type Hook = () => unknown;

/** Runs a node's start hooks in order, and its stop hooks in reverse. */
export class Lifecycle {
  readonly #startHooks: Hook[] = [];
  readonly #stopHooks: Hook[] = [];
  readonly #stopping = new AbortController();
  #hasStarted = false;

  constructor(readonly fail: (error: unknown) => void) {
    // Every timer and every open call listens.
    setMaxListeners(0, this.#stopping.signal);
  }

  get stopSignal(): AbortSignal {
    return this.#stopping.signal;
  }

  onStart(hook: Hook): void {
    if (!this.#hasStarted) this.#startHooks.push(hook);
    else if (!this.stopSignal.aborted) Promise.resolve().then(hook).catch(this.fail);
  }

  onStop(hook: Hook): void {
    // A set-up that was interrupted may still open things, and they must not be left open.
    if (this.stopSignal.aborted) Promise.resolve().then(hook).catch(this.fail);
    else this.#stopHooks.push(hook);
  }

  async start(): Promise<void> {
    for (const hook of this.#startHooks) if (!this.stopSignal.aborted) await hook();
    this.#hasStarted = true;
  }

  /** Every hook runs, whatever the others do: a later one may be what brings a motor to rest. */
  async stop(logger: Logger): Promise<void> {
    this.#stopping.abort();
    for (const hook of this.#stopHooks.splice(0).reverse()) {
      try {
        await hook();
      } catch (error) {
        logger.error(`While stopping: ${describeError(error)}`);
        this.fail(error);
      }
    }
  }
}
