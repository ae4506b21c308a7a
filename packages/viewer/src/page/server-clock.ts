/** A press may take this long to reach the server. After that, nobody near the robot expects it any more. */
const PRESS_LIFETIME_MS = 1000;
/** Older readings are forgotten, because two clocks drift apart. */
const KEPT_READINGS = 5;

/** Turns the time of a press into a deadline on the server's clock. Each connection needs a new one. */
export class ServerClock {
  #offsetsMs: number[] = [];

  /** The server read its clock before the reply arrived, so each offset is too small by the reply's delay. */
  noteReading(serverMs: number, arrivedMs: number): void {
    this.#offsetsMs = [...this.#offsetsMs, serverMs - arrivedMs].slice(-KEPT_READINGS);
  }

  /** The largest offset comes from the quickest reply, so the deadline is never late. Undefined before a reading. */
  deadlineMs(pressedMs: number): number | undefined {
    if (this.#offsetsMs.length === 0) return undefined;
    return pressedMs + Math.max(...this.#offsetsMs) + PRESS_LIFETIME_MS;
  }
}
