import { describeError, hasCode, type Logger } from '@taxelkit/foundation/internal';

const FAILURES_UNTIL_MISSING = 3;
/** Each try at a missing device costs the bus a timeout. */
const PROBE_PERIOD_MS = 500;
/** A try on a link that is down costs nothing, and a long wait would come on top of that for the link's reopening. */
const LINK_DOWN_PROBE_PERIOD_MS = 50;

/** Whether a polled device is there. It logs each change once. */
export class Presence {
  /** Why the device is missing; undefined while it answers. */
  absence: string | undefined;
  /** True if the last failed request timed out, and false if it could not be sent. */
  hasTimedOut = false;
  #failures = 0;
  #nextProbeMs = 0;
  readonly #name: string;
  readonly #logger: Logger;
  readonly #advice: string;

  constructor(name: string, logger: Logger, advice = '') {
    this.#name = name;
    this.#logger = logger;
    this.#advice = advice;
  }

  /** False while a missing device is left alone. */
  get isWorthAsking(): boolean {
    return this.absence === undefined || performance.now() >= this.#nextProbeMs;
  }

  noteAnswer(): void {
    if (this.absence !== undefined) this.#logger.info(`The ${this.#name} is back`);
    this.absence = undefined;
    this.#failures = 0;
  }

  /** True if the device now counts as missing. */
  noteFailure(error: unknown): boolean {
    const periodMs = hasCode(error, 'LINK_DOWN') ? LINK_DOWN_PROBE_PERIOD_MS : PROBE_PERIOD_MS;
    this.#nextProbeMs = performance.now() + periodMs;
    this.#failures += 1;
    this.hasTimedOut = hasCode(error, 'REPLY_TIMEOUT');
    if (this.#failures < FAILURES_UNTIL_MISSING) return false;
    if (this.absence === undefined)
      this.#logger.warn(`The ${this.#name} is missing. ${describeError(error)}. ${this.#advice}`.trim());
    this.absence = describeError(error);
    return true;
  }
}
