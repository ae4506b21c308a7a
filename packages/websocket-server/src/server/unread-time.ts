import type { StallWatch } from '@taxelkit/foundation/internal';

/** What queued up while a socket was not read has been handed over by this long after. */
const BACKLOG_MS = 60;

/** Tells how long a client's message may have lain in its socket, through a stall or while we held the client back. */
export class UnreadTime {
  readonly #stalls: StallWatch | undefined;
  /** A client sends nothing before the handshake. */
  readonly #connectedMs = performance.now();
  #heldBack = { fromMs: -Infinity, untilMs: -Infinity };

  constructor(stalls: StallWatch | undefined) {
    this.#stalls = stalls;
  }

  /** When the message that is handed over now may have arrived. */
  arrivedMs(): number {
    const nowMs = performance.now();
    const unreadSinceMs = this.#isBehind(nowMs) ? this.#heldBack.fromMs : nowMs;
    return Math.max(this.#connectedMs, Math.min(unreadSinceMs, this.#stalls?.arrivedMs() ?? nowMs));
  }

  notePause(): void {
    const nowMs = performance.now();
    // A client that is held back again before it has caught up has waited since the first time.
    const fromMs = this.#isBehind(nowMs) ? this.#heldBack.fromMs : this.arrivedMs();
    this.#heldBack = { fromMs, untilMs: Infinity };
  }

  noteResume(): void {
    this.#heldBack.untilMs = performance.now();
  }

  #isBehind(nowMs: number): boolean {
    return nowMs < this.#heldBack.untilMs + BACKLOG_MS;
  }
}
