import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';
import type { GroupName } from '../registers.js';
import type { HandPort } from './hand-port.js';

/** A round's requests follow each other at once. After a longer gap, the hand may have restarted or moved on. */
const MAX_GAP_MS = 50;

/**
 * One run of reads and writes that rely on each other. A write leaves only while what was read before it still holds,
 * and while the command behind it is young. Otherwise it fails with `REQUEST_OUTDATED`, and a new round begins.
 */
export class Round {
  /** False soon after a failure, when an acknowledgement may be the late one of an earlier write. */
  readonly trustsAcknowledgement: boolean;
  readonly hasMoves: boolean;
  readonly #port: HandPort;
  readonly #heldMsAtStart: number;
  readonly #timeoutCountAtStart: number;
  /** On a slow link, the round's own requests take longer. It is fixed now, so that a stall cannot raise it. */
  readonly #allowanceMs: number;
  readonly #oldestAskMs: number;
  #lastReply: { atMs: number; timeoutCount: number } | undefined;

  /** `askTimesMs` says when each of its moves was asked for. */
  constructor(port: HandPort, trustsAcknowledgement: boolean, askTimesMs: readonly number[] = []) {
    this.trustsAcknowledgement = trustsAcknowledgement;
    this.hasMoves = askTimesMs.length > 0;
    this.#port = port;
    this.#heldMsAtStart = port.bus.heldMs;
    this.#timeoutCountAtStart = port.bus.counts.timeouts;
    this.#allowanceMs = 2 * port.replyTimer.slownessMs;
    this.#oldestAskMs = Math.min(performance.now(), ...askTimesMs);
  }

  async read(group: GroupName): Promise<number[]> {
    const values = await this.#port.read(group);
    this.#noteReply();
    return values;
  }

  async write(group: GroupName, values: readonly number[]): Promise<void> {
    await this.#port.write(group, values, () => this.#isSound());
    this.#noteReply();
  }

  #noteReply(): void {
    this.#lastReply = { atMs: performance.now(), timeoutCount: this.#port.bus.counts.timeouts };
  }

  #isSound(): boolean {
    const { bus } = this.#port;
    const nowMs = performance.now();
    // The allowance is for slow replies, and not for waiting out a request that got none.
    const extraAgeMs = bus.counts.timeouts === this.#timeoutCountAtStart ? this.#allowanceMs : 0;
    const isYoung = nowMs - this.#oldestAskMs <= MAX_COMMAND_AGE_MS + extraAgeMs;
    if (!isYoung || bus.heldMs !== this.#heldMsAtStart) return false;
    if (this.#lastReply === undefined) return true;
    const { atMs, timeoutCount } = this.#lastReply;
    return nowMs - atMs <= MAX_GAP_MS + this.#allowanceMs && bus.counts.timeouts === timeoutCount;
  }
}
