import {
  describeError,
  silentLogger,
  sleep,
  TaxelkitError,
  WarningCounter,
  type Logger,
} from '@taxelkit/foundation/internal';
import type { BusRequest } from './bus-request.js';
import type { ByteLink, LinkTarget } from './byte-link.js';
import { HolderWatch } from './holder-watch.js';
import { LateReplies } from './late-replies.js';

const REOPEN_DELAY_MS = 500;
const HELD_POLL_MS = 5;
/** Node's timers fire up to this much early. */
const TIMER_ERROR_MS = 2;
const MAX_WAITING_REQUESTS = 256;
/** Far above any reply; beyond it, the oldest bytes are noise. */
const MAX_BUFFERED_BYTES = 8192;
/** A link that carries nothing this long while being asked is reopened: a dead socket or adapter may never say so. */
const DEAD_LINK_MS = 1000;
/** Sooner if it holds a command, which must not reach the device once it is old. */
const DEAD_LINK_WITH_COMMAND_MS = 140;
/** A line full of noise never falls silent, and is written to all the same after this long. */
const MAX_SILENCE_WAIT_MS = 100;
/** On a slow link, two hands' commands can follow each other without end. So a reading gets its turn after this many. */
const MAX_URGENT_RUN = 2;

const NO_BYTES = new Uint8Array();
const NO_REPLY = (): undefined => undefined;

const timeoutOf = ({ timeoutMs, replyTimer }: BusRequest<unknown>): number =>
  timeoutMs + (replyTimer?.marginMs ?? 0);

interface Waiting {
  request: BusRequest<unknown>;
  /** It was asked for as soon as an urgent one ended, so it may rely on what that one read. */
  isFollowUp: boolean;
  resolve(reply: unknown): void;
  reject(error: unknown): void;
}

/** The request that is on the wire. */
interface Current {
  waiting: Waiting;
  received: Uint8Array;
  sentMs: number;
  timer: NodeJS.Timeout;
  /** Its first part has come, and it holds the bus for the second. */
  isExtended: boolean;
  /** It was let in ahead of an urgent one. */
  hasJumpedQueue: boolean;
}

/** The one owner of a half-duplex link: one request at a time, and the link reopened for as long as it takes. */
export class Bus {
  readonly name: string;
  readonly counts = { timeouts: 0, discardedBytes: 0, reconnections: 0 };
  readonly lateReplies = new LateReplies();
  /** For a scan, during which a silent link is not a dead one. */
  expectsSilence = false;
  readonly #target: LinkTarget;
  readonly #logger: Logger;
  readonly #warnings: WarningCounter;
  readonly #holders: HolderWatch;
  readonly #queue: Waiting[] = [];
  #link: ByteLink | undefined;
  #downReason = 'The link is not open';
  #current: Current | undefined;
  #unansweredSinceMs: number | undefined;
  #holdsCommand = false;
  #reopenTimer: NodeJS.Timeout | undefined;
  #isClosed = false;
  #heldMs = 0;
  #yieldedMs = 0;
  /** When the line last carried a byte, as far as we can tell. */
  #lastTrafficMs = -Infinity;
  #pause: { timer: NodeJS.Timeout | undefined; sinceMs: number } | undefined;
  /** After an urgent request, ordinary ones wait a turn of the event loop, so that its caller's next can follow it. */
  #isKeptForUrgent = false;
  /** How many urgent requests have been sent since the last ordinary one. */
  #urgentRunCount = 0;

  constructor(target: LinkTarget, logger: Logger = silentLogger) {
    this.name = target.name;
    this.#target = target;
    this.#logger = logger;
    this.#warnings = new WarningCounter(logger);
    this.#holders = new HolderWatch(target, logger);
  }

  /** Undefined while the link is open. */
  get downReason(): string | undefined {
    return this.#link === undefined ? this.#downReason : undefined;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** The total time for which requests have held the bus for a second part, and got it. */
  get heldMs(): number {
    return this.#heldMs;
  }

  /** The total time for which urgent requests have waited for a reading that was let in ahead of them, and answered. */
  get yieldedMs(): number {
    return this.#yieldedMs;
  }

  /** A sentence that names the other programs that have the port open; undefined while there are none. */
  get sharingProblem(): string | undefined {
    return this.#holders.problem;
  }

  /** The counts, named for `/diagnostics`. */
  get healthValues(): Record<string, number> {
    const { timeouts, discardedBytes, reconnections } = this.counts;
    return { bus_timeouts: timeouts, bus_discarded_bytes: discardedBytes, bus_reconnections: reconnections };
  }

  /** Rejects with the reason if the first try fails. Either way it keeps trying until `close`. */
  async open(): Promise<void> {
    let link: ByteLink | undefined;
    try {
      link = await this.#target.open({
        onData: (bytes) => link === this.#link && this.#receive(bytes),
        onLost: (reason) => link === this.#link && this.#lose(reason),
      });
    } catch (error) {
      this.#downReason = describeError(error);
      this.#scheduleReopen(REOPEN_DELAY_MS);
      throw error;
    }
    if (this.#isClosed) await link.close();
    else this.#link = link;
    await this.#holders.look();
  }

  /** Like `open`, but gives up for good if the first try fails. */
  async openOrClose(): Promise<void> {
    await this.open().catch(async (error: unknown) => {
      await this.close();
      throw error;
    });
  }

  /** Rejects with `REPLY_TIMEOUT`, or at once with `LINK_DOWN`. Nothing waits for a link to come back. */
  request<Reply>(request: BusRequest<Reply>): Promise<Reply> {
    if (this.#link === undefined) return Promise.reject(new TaxelkitError('LINK_DOWN', this.#downReason));
    if (this.#queue.length >= MAX_WAITING_REQUESTS) {
      return Promise.reject(
        new TaxelkitError(
          'BUS_OVERLOADED',
          `${MAX_WAITING_REQUESTS} requests are already waiting for ${this.name}`,
        ),
      );
    }
    const ambiguity = this.#findAmbiguity(request);
    if (ambiguity !== undefined) return Promise.reject(ambiguity);
    return new Promise((resolve, reject) => {
      const firstOrdinary = this.#queue.findIndex((waiting) => waiting.request.isUrgent !== true);
      const goesFirst = request.isUrgent === true && firstOrdinary >= 0;
      const isFollowUp = request.isUrgent === true && this.#isKeptForUrgent;
      const place = goesFirst ? firstOrdinary : this.#queue.length;
      this.#queue.splice(place, 0, { request, isFollowUp, resolve, reject });
      this.#sendNext();
    });
  }

  /** For a frame that gets no reply. It is urgent, and resolves once it is written. */
  send(frame: Uint8Array): Promise<void> {
    return this.request({ frame, findReply: NO_REPLY, timeoutMs: 0, isUrgent: true });
  }

  /** Resolves when no request holds the bus for the second part of its reply, as saving does. */
  async whenNotHeld(): Promise<void> {
    while (this.#current?.isExtended === true) await sleep(HELD_POLL_MS);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#holders.stop();
    clearTimeout(this.#reopenTimer);
    await this.#takeDown(`${this.name} is closed`);
  }

  #sendNext(): void {
    if (this.#current !== undefined) return;
    const next = this.#findStarved() ?? this.#queue.at(0);
    if (next === undefined) return;
    const { request } = next;
    if (this.#isKeptForUrgent && request.isUrgent !== true) return;
    if (this.#waitsForSilence(request)) return;
    const place = this.#queue.indexOf(next);
    this.#queue.splice(place, 1);
    const refusal = this.#findAmbiguity(request) ?? this.#findOutdated(request);
    if (refusal !== undefined) {
      next.reject(refusal);
      this.#sendNext();
      return;
    }
    this.#urgentRunCount = request.isUrgent === true ? this.#urgentRunCount + 1 : 0;
    this.#holdsCommand ||= request.isUrgent === true && this.#target.deliversLate === true;
    if (request.findReply === NO_REPLY) {
      this.#link?.write(request.frame);
      next.resolve(undefined);
      this.#sendNext();
      return;
    }
    const sentMs = performance.now();
    const timer = this.#startTimer(timeoutOf(request));
    const hasJumpedQueue = place > 0;
    this.#current = { waiting: next, received: NO_BYTES, sentMs, timer, isExtended: false, hasJumpedQueue };
    this.#unansweredSinceMs ??= sentMs;
    request.onSent?.(sentMs);
    this.#link?.write(request.frame);
  }

  #findAmbiguity({ replyKind }: BusRequest<unknown>): TaxelkitError | undefined {
    if (replyKind === undefined || !this.lateReplies.mayCome(replyKind.deviceId, replyKind.shape))
      return undefined;
    return new TaxelkitError('REPLY_AMBIGUOUS', `A late reply on ${this.name} could pass for this request's`);
  }

  #findOutdated({ isStillWanted }: BusRequest<unknown>): TaxelkitError | undefined {
    if (isStillWanted?.() !== false) return undefined;
    return new TaxelkitError('REQUEST_OUTDATED', `A request for ${this.name} became too old to send`);
  }

  /** An ordinary request to a slow device that has given way for long enough. It never splits one caller's run of requests. */
  #findStarved(): Waiting | undefined {
    if (this.#urgentRunCount < MAX_URGENT_RUN) return undefined;
    if (this.#queue.some(({ isFollowUp }) => isFollowUp)) return undefined;
    return this.#queue.find(
      ({ request }) => request.isUrgent !== true && (request.replyTimer?.slownessMs ?? 0) > 0,
    );
  }

  #waitsForSilence({ silenceMs }: BusRequest<unknown>): boolean {
    if (silenceMs === undefined) return false;
    const nowMs = performance.now();
    const sinceMs = this.#pause?.sinceMs ?? nowMs;
    const lackingMs = this.#lastTrafficMs + silenceMs - nowMs;
    clearTimeout(this.#pause?.timer);
    this.#pause = undefined;
    if (lackingMs <= 0 || nowMs - sinceMs > MAX_SILENCE_WAIT_MS) return false;
    // A timer may fire early, so this is asked again when it does.
    this.#pause = { timer: setTimeout(() => this.#sendNext(), Math.ceil(lackingMs)), sinceMs };
    return true;
  }

  #startTimer(timeoutMs: number): NodeJS.Timeout {
    // After a stall of the process, timers run before the reply that came in time is read. So look once more.
    const timer = setTimeout(() => setImmediate(() => this.#checkTimeout(timer, timeoutMs)), timeoutMs);
    return timer;
  }

  #checkTimeout(timer: NodeJS.Timeout, timeoutMs: number): void {
    const current = this.#current;
    if (current?.timer !== timer) return;
    const { request } = current.waiting;
    // A late reply to an earlier request may have shown meanwhile that the device is slow.
    const leftMs = current.sentMs + timeoutOf(request) - performance.now();
    if (!current.isExtended && leftMs > TIMER_ERROR_MS) {
      current.timer = this.#startTimer(leftMs);
      return;
    }
    this.#timeOut(current.isExtended ? timeoutMs : timeoutOf(request));
  }

  #timeOut(timeoutMs: number): void {
    if (!this.expectsSilence) this.counts.timeouts += 1;
    const silentMs = performance.now() - (this.#unansweredSinceMs ?? Infinity);
    const maxSilentMs = this.#holdsCommand ? DEAD_LINK_WITH_COMMAND_MS : DEAD_LINK_MS;
    const isDead = !this.expectsSilence && silentMs > maxSilentMs;
    const error = new TaxelkitError(
      'REPLY_TIMEOUT',
      `No reply on ${this.name} within ${Math.round(timeoutMs)} ms`,
    );
    this.#target.noteTimeout?.(error.message);
    if (isDead) {
      this.#logger.debug(`Reopening ${this.name}, which has gone silent`);
      void this.#takeDown(error.message).then(() => this.#scheduleReopen(0));
    } else {
      this.#abandon()?.reject(error);
    }
  }

  #receive(bytes: Uint8Array): void {
    this.#unansweredSinceMs = undefined;
    this.#holdsCommand = false;
    this.counts.discardedBytes += bytes.length;
    this.#lastTrafficMs = performance.now();
    const isAnswer = this.#current !== undefined && this.#takeReply(this.#current, bytes);
    if (!isAnswer) this.lateReplies.noteStrayBytes(bytes);
  }

  #takeReply(current: Current, bytes: Uint8Array): boolean {
    const { request } = current.waiting;
    const received = Buffer.concat([current.received, bytes]);
    current.received =
      received.length > MAX_BUFFERED_BYTES ? received.subarray(-MAX_BUFFERED_BYTES) : received;
    const found = request.findReply(current.received);
    if (found === undefined) return false;
    if ('reply' in found) {
      const tookMs = this.#lastTrafficMs - current.sentMs;
      if (current.isExtended) this.#heldMs += tookMs;
      else request.replyTimer?.noteReply(tookMs - request.timeoutMs);
      // A reply that seems later than its timeout lay unread in a stalled process.
      if (current.hasJumpedQueue && tookMs <= timeoutOf(request)) this.#yieldedMs += tookMs;
      this.counts.discardedBytes -= found.byteCount;
      this.#finish()?.resolve(found.reply);
    } else if (!current.isExtended) {
      clearTimeout(current.timer);
      current.timer = this.#startTimer(found.waitMs);
      current.isExtended = true;
    }
    return true;
  }

  /** Ends the request on the wire without its reply, which may still come. */
  #abandon(): Waiting | undefined {
    const current = this.#current;
    if (current !== undefined) this.lateReplies.noteUnanswered(current.waiting.request, current.sentMs);
    return this.#finish();
  }

  #finish(): Waiting | undefined {
    const finished = this.#current;
    clearTimeout(finished?.timer);
    this.#current = undefined;
    if (finished?.waiting.request.isUrgent === true && !this.#isKeptForUrgent) {
      this.#isKeptForUrgent = true;
      setImmediate(() => {
        this.#isKeptForUrgent = false;
        this.#sendNext();
      });
    }
    // Not at once: the rest of this chunk, and the caller's next step, come first.
    queueMicrotask(() => this.#sendNext());
    return finished?.waiting;
  }

  #lose(reason: string): void {
    this.#warnings.warn('lost', `${reason}. Reopening it every ${REOPEN_DELAY_MS} ms.`);
    void this.#takeDown(reason).then(() => this.#scheduleReopen(REOPEN_DELAY_MS));
  }

  async #takeDown(reason: string): Promise<void> {
    const link = this.#link;
    this.#link = undefined;
    this.#downReason = reason;
    this.#holdsCommand = false;
    this.#unansweredSinceMs = undefined;
    for (const waiting of [this.#abandon(), ...this.#queue.splice(0)])
      waiting?.reject(new TaxelkitError('LINK_DOWN', reason));
    await link?.close();
  }

  #scheduleReopen(delayMs: number): void {
    if (this.#isClosed) return;
    this.#reopenTimer = setTimeout(() => {
      this.open().then(
        () => {
          this.counts.reconnections += 1;
        },
        () => undefined,
      );
    }, delayMs);
  }
}
