/** Sends targets by joint, and says whether they went out. `pressedMs` is when the oldest of them was set. */
export type SendTargets = (targets: ReadonlyMap<number, number>, pressedMs: number) => Promise<boolean>;

/** Sends one batch at a time. What is set meanwhile waits, and the newest target of each joint wins. */
export class TargetQueue {
  readonly #send: SendTargets;
  readonly #unsent = new Map<number, { target: number; pressedMs: number }>();
  #isSending = false;

  constructor(send: SendTargets) {
    this.#send = send;
  }

  async set(joint: number, target: number, pressedMs: number): Promise<void> {
    this.#unsent.set(joint, { target, pressedMs });
    if (this.#isSending) return;
    this.#isSending = true;
    while (this.#unsent.size > 0) {
      const isSent = await this.#sendBatch().catch(() => false);
      // Targets that waited behind a failure would move the joint after the page has said that it failed.
      if (!isSent) this.#unsent.clear();
    }
    this.#isSending = false;
  }

  #sendBatch(): Promise<boolean> {
    const batch = [...this.#unsent];
    this.#unsent.clear();
    const targets = new Map(batch.map(([joint, { target }]) => [joint, target]));
    const oldestMs = Math.min(...batch.map(([, { pressedMs }]) => pressedMs));
    return this.#send(targets, oldestMs);
  }
}
