/** Sends targets by joint, and says whether they went out. */
export type SendTargets = (targets: ReadonlyMap<number, number>) => Promise<boolean>;

/** Sends one batch at a time. What is set meanwhile waits, and the newest target of each joint wins. */
export class TargetQueue {
  readonly #send: SendTargets;
  #unsent = new Map<number, number>();
  #isSending = false;

  constructor(send: SendTargets) {
    this.#send = send;
  }

  async set(joint: number, target: number): Promise<void> {
    this.#unsent.set(joint, target);
    if (this.#isSending) return;
    this.#isSending = true;
    while (this.#unsent.size > 0) {
      const targets = this.#unsent;
      this.#unsent = new Map();
      const isSent = await this.#send(targets).catch(() => false);
      // A failure can take seconds. Targets that waited behind it would move the joint when nobody expects it.
      if (!isSent) this.#unsent.clear();
    }
    this.#isSending = false;
  }
}
