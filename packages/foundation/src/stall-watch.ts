const HEARTBEAT_MS = 20;
/** A timer is always a little late. A shorter pause between two beats is no stall. */
const SHORTEST_STALL_MS = 2 * HEARTBEAT_MS;
/** Counted in beats, because each is at least one turn of the event loop, however long a backlog takes to read. */
const BACKLOG_BEATS = 3;

/**
 * Tells how long a message from another process may have waited. While this process is stalled, messages wait
 * unseen in the system's buffers, and the sender's clock cannot be trusted to say for how long.
 */
export class StallWatch {
  readonly #timer = setInterval(() => this.#beat(), HEARTBEAT_MS).unref();
  #lastBeatMs = performance.now();
  #recentPausesMs: number[] = [];

  /** When a message that is handed over now may have arrived, by `performance.now()`. */
  arrivedMs(): number {
    const nowMs = performance.now();
    const longestPauseMs = Math.max(nowMs - this.#lastBeatMs, ...this.#recentPausesMs);
    return longestPauseMs > SHORTEST_STALL_MS ? nowMs - longestPauseMs : nowMs;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #beat(): void {
    const nowMs = performance.now();
    this.#recentPausesMs = [...this.#recentPausesMs, nowMs - this.#lastBeatMs].slice(-BACKLOG_BEATS);
    this.#lastBeatMs = nowMs;
  }
}
