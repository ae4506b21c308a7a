import { Worker } from 'node:worker_threads';
import { OPEN_M } from '../world/gripper.js';
import type { Motion } from '../world/motions.js';
import type { Thing } from '../world/things.js';
import { GripperWorld } from '../world/world.js';
import { snapshotOf, type Reply, type Request, type Snapshot } from './protocol.js';

/** A thread runs only built code, so this path leads there from `src` too. */
const THREAD_URL = new URL('../../dist/live/physics-thread.js', import.meta.url);
/** After a longer stall the rest of the time is dropped, so that nothing jumps. */
const MAX_STEP_SEC = 0.03;
/** While a step waits for a processor, the world stands still, and is shown again this often. */
const REPEAT_MS = 80;

/** Why an order was not carried out, or `undefined` if it was. */
type Refusal = string | undefined;
type Answer = (refusal: Refusal) => void;

export interface LiveWorldOptions {
  thing: Thing;
  /** Called once for each tick, and less often while the physics lags. */
  onSnapshot: (snapshot: Snapshot) => void;
  onError: (error: unknown) => void;
}

/**
 * A `GripperWorld` in real time. It runs in a thread of its own, because loading MuJoCo blocks a thread for long enough to
 * look like a silent sensor. That thread starts with `load`, or else at the first order.
 */
export class LiveWorld {
  readonly #options: LiveWorldOptions;
  #thread: Worker | undefined;
  #snapshot: Snapshot;
  #goalM = OPEN_M;
  #sentGoalM = OPEN_M;
  #sentMs = 0;
  #shownMs = 0;
  /** The thread's world is not yet the one that the snapshot shows. */
  #needsThing = true;
  #request: Request | undefined;
  #choice: Answer | undefined;
  #order: { motion: Motion; answer: Answer } | undefined;

  constructor(options: LiveWorldOptions) {
    this.#options = options;
    this.#snapshot = snapshotOf(new GripperWorld(options.thing));
  }

  get snapshot(): Snapshot {
    return this.#snapshot;
  }

  get status(): 'resting' | 'loading' | 'running' {
    if (this.#request?.thing !== undefined) return 'loading';
    return this.#snapshot.isResting ? 'resting' : 'running';
  }

  /** Loads the physics now. It is for the start, before the first tick. */
  async load(): Promise<void> {
    const loaded = this.choose(this.#snapshot.thing);
    this.#send();
    await loaded;
  }

  setGoal(fingerM: number): void {
    this.#goalM = Math.min(OPEN_M, fingerM);
  }

  /** Starts again with open fingers. The snapshot shows the thing at once, and the answer comes when it can be grasped. */
  choose(thing: Thing): Promise<Refusal> {
    this.#refuseWaiting('Another thing was chosen');
    this.#snapshot = snapshotOf(new GripperWorld(thing));
    this.#goalM = OPEN_M;
    this.#needsThing = true;
    return new Promise((answer) => {
      this.#choice = answer;
    });
  }

  begin(motion: Motion): Promise<Refusal> {
    if (this.#order !== undefined) return Promise.resolve(`It is still ${this.#order.motion}`);
    return new Promise((answer) => {
      this.#order = { motion, answer };
    });
  }

  /** Lets the time since the last tick pass. */
  tick(): void {
    if (this.#request === undefined) {
      if (this.#hasWork) this.#send();
      else this.#sentMs = performance.now();
    }
    // A running step brings its own snapshot.
    const isStepping = this.#request !== undefined && this.#request.thing === undefined;
    const isOverdue = performance.now() - this.#shownMs > REPEAT_MS;
    if (!isStepping || isOverdue) this.#show();
  }

  async close(): Promise<void> {
    this.#refuseWaiting('The simulator is stopping');
    await this.#thread?.terminate();
  }

  get #hasWork(): boolean {
    const hasOrder = this.#choice !== undefined || this.#order !== undefined;
    return hasOrder || this.#goalM !== this.#sentGoalM || !this.#snapshot.isResting;
  }

  #show(): void {
    this.#shownMs = performance.now();
    this.#options.onSnapshot(this.#snapshot);
  }

  #refuseWaiting(reason: string): void {
    this.#choice?.(reason);
    this.#choice = undefined;
    this.#order?.answer(reason);
    this.#order = undefined;
  }

  #send(): void {
    const nowMs = performance.now();
    const seconds = Math.min(MAX_STEP_SEC, (nowMs - this.#sentMs) / 1000);
    this.#request = this.#needsThing
      ? { thing: this.#snapshot.thing, goalM: OPEN_M, motion: undefined, seconds: 0 }
      : { thing: undefined, goalM: this.#goalM, motion: this.#order?.motion, seconds };
    this.#needsThing = false;
    this.#sentGoalM = this.#request.goalM;
    this.#sentMs = nowMs;
    this.#thread ??= this.#startThread();
    this.#thread.postMessage(this.#request);
  }

  #startThread(): Worker {
    // Some of Node's options, such as --input-type, would keep the thread from starting.
    const thread = new Worker(THREAD_URL, { execArgv: [] });
    thread.on('message', (reply: Reply) => this.#hear(reply));
    thread.on('error', (error) => {
      this.#refuseWaiting('The physics has failed');
      this.#options.onError(error);
    });
    return thread;
  }

  #hear({ snapshot, refusal }: Reply): void {
    const request = this.#request;
    this.#request = undefined;
    // Another thing was chosen meanwhile, so this reply is about a world that is gone.
    if (this.#needsThing) return;
    if (request?.thing !== undefined) {
      this.#sentMs = performance.now();
      this.#choice?.(undefined);
      this.#choice = undefined;
      return;
    }
    this.#snapshot = snapshot;
    this.#show();
    if (request?.motion === undefined) return;
    this.#order?.answer(refusal);
    this.#order = undefined;
  }
}
