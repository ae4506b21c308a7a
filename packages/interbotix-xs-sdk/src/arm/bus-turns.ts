/**
 * Keeps other traffic off the bus while a joint is released, because each packet in between lets the arm sag further.
 * Polls and goals share the bus, and a release has it alone. Only one loop asks to have it alone.
 */
export class BusTurns {
  #sharerCount = 0;
  #onUnshared: () => void = () => undefined;
  #reservation: Promise<void> | undefined;

  get isReserved(): boolean {
    return this.#reservation !== undefined;
  }

  async share<Result>(task: () => Promise<Result>): Promise<Result> {
    while (this.#reservation !== undefined) await this.#reservation;
    this.#sharerCount += 1;
    try {
      return await task();
    } finally {
      this.#sharerCount -= 1;
      if (this.#sharerCount === 0) this.#onUnshared();
    }
  }

  /** Runs `task` once the traffic that is under way has ended. */
  async reserve<Result>(task: () => Promise<Result>): Promise<Result> {
    let end = (): void => undefined;
    this.#reservation = new Promise((resolve) => {
      end = resolve;
    });
    try {
      if (this.#sharerCount > 0)
        await new Promise<void>((resolve) => {
          this.#onUnshared = resolve;
        });
      return await task();
    } finally {
      this.#reservation = undefined;
      end();
    }
  }
}
