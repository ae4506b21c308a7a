import { ControlLoop } from '@taxelkit/device-link';
import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
import { converge } from './converge.js';
import { Deliveries } from './deliveries.js';
import { LIMIT_GROUPS, type HandPort, type HandWishes } from './hand-port.js';
import { LimitChecks } from './limit-checks.js';
import { WantedHand } from './wanted-hand.js';
import { WritePace, type PaceOptions } from './write-pace.js';

const RETRY_MS = { first: 15, longest: 500 };
/** How often a missing hand's return is looked for. That costs no request. */
const ABSENCE_POLL_MS = 25;
/** For this long after a failure, an acknowledgement may be the late one of an earlier write. */
const DOUBT_MS = 1000;
const GIVE_BACK_ATTEMPTS = 3;
/** The runtime allows a node four seconds to stop. */
const FINISH_MS = 2500;
const LAST_CHECK_MS = 300;

/** How a node that polls the hand takes part. */
export interface KeeperSupervision extends PaceOptions {
  /** Why the hand is missing, if it is. Nothing is tried unasked then, because each try costs the bus a timeout. */
  absence(): string | undefined;
  onDropped(reason: string): void;
}

/** What a driver hears about the limits that are kept. */
export interface LimitListener {
  /** Called once, when the hand has first answered. */
  onFound(speeds: readonly number[], forceLimits: readonly number[]): void;
  onLost(): void;
}

/** The one loop that brings a hand from what is known to what is wanted. Both kinds of Inspire hand use it. */
export class HandKeeper {
  readonly #port: HandPort;
  readonly #wanted: WantedHand;
  readonly #checks: LimitChecks;
  readonly #deliveries = new Deliveries();
  readonly #loop = new ControlLoop(
    () => this.#step(),
    (error) => this.#deliveries.fail(this.#deliveries.all, error),
  );
  #supervision: KeeperSupervision | undefined;
  /** Undefined once it has been told. */
  #awaitsFound: LimitListener | undefined;
  #pace = new WritePace({});
  #restUntilMs = 0;
  /** By how much the deadlines of waiting moves have been extended in all. */
  #extensionMs = 0;
  #isWorking = false;
  #failures = { count: 0, lastMs: -Infinity, reason: '' };

  constructor(port: HandPort) {
    this.#port = port;
    this.#wanted = new WantedHand(port.writesSingleLimits);
    this.#checks = new LimitChecks(port, this.#wanted.limits);
  }

  /** What is wanted of the hand and not confirmed, in words. A round that is under way and has not failed does not count. */
  get awaited(): string | undefined {
    if (this.#wanted.isGivingBack) return 'a hold, and the speeds and force limits from before the grip';
    const isOnItsWay = this.#wanted.hasWork && this.#failures.count === 0 && this.#absence === undefined;
    if (isOnItsWay || !LIMIT_GROUPS.some((group) => this.#wanted.limits[group].differs)) return undefined;
    return 'its speeds and force limits, which are written before the next move';
  }

  get #absence(): string | undefined {
    return this.#supervision?.absence();
  }

  supervise(supervision: KeeperSupervision): void {
    this.#supervision = supervision;
    this.#pace = new WritePace(supervision);
  }

  /**
   * From now on, the limits that the hand has are kept too. `firstLimits` replace them, but count as old, so a start
   * raises no limit of a finger that is still pressing.
   */
  keepLimits(firstLimits: HandWishes, listener: LimitListener): void {
    this.#awaitsFound = listener;
    this.#wanted.ask(firstLimits, -Infinity, false);
    for (const group of LIMIT_GROUPS) {
      this.#wanted.limits[group].find();
      this.#wanted.limits[group].onLost = () => listener.onLost();
    }
  }

  /** Call it when the hand's stored settings may have changed, with the power-on values that the user wrote, if any. */
  noteSettingsChange(powerOnLimits: HandWishes = {}): void {
    for (const group of LIMIT_GROUPS) this.#wanted.limits[group].distrustPowerOn(powerOnLimits[group]);
  }

  /** For a stream. Limits stay wanted. A move is repeated until it arrives, or is 250 ms old. */
  offer(wishes: HandWishes, askedMs: number = performance.now()): void {
    this.#wanted.ask(wishes, askedMs, false);
    this.#loop.wake();
  }

  /**
   * Resolves when the hand has acknowledged these values or newer ones. After a failure its moves are not repeated,
   * but its limits stay wanted. Borrowed limits last until `giveBack`.
   */
  async deliver(
    wishes: HandWishes,
    { attempts = 1, isBorrowed = false, askedMs = performance.now() } = {},
  ): Promise<void> {
    this.#deliveries.requireRoom();
    const moves = this.#wanted.ask(wishes, askedMs, isBorrowed);
    this.#loop.wake();
    await this.#deliveries.add(attempts, moves);
  }

  /** Holds these fingers, and then restores what was borrowed. If it rejects, that still happens when the hand is back. */
  giveBack(joints: readonly number[]): Promise<void> {
    this.#wanted.giveBack(joints);
    return this.deliver({}, { attempts: GIVE_BACK_ATTEMPTS });
  }

  /** For a routine that takes the whole hand. Resolves when all before it is done and the limits are in place, or rejects. */
  async settle(): Promise<void> {
    this.#checks.checkAll();
    if (this.#isWorking || this.#wanted.hasWork) await this.deliver({}, { attempts: GIVE_BACK_ATTEMPTS });
  }

  /** Polls the limits, and restores those that the hand has lost. It never rejects. */
  async checkLimits(): Promise<void> {
    if (this.#absence !== undefined) return;
    // The state's poll reports a hand that does not answer.
    await this.#checks.poll().catch(() => undefined);
    this.#loop.wake();
  }

  /** For the end: waits for the last move, and for a grip's fingers. It throws if those are not restored. */
  async finish(): Promise<void> {
    const isPresent = this.#absence === undefined;
    this.#supervision = undefined;
    this.#restUntilMs = 0;
    this.#loop.wake();
    const isAtStake = (): boolean =>
      this.#wanted.hasMoves || this.#wanted.awaitsHold || this.#wanted.isGivingBack;
    await this.#loop.until(() => !this.#isWorking && !isAtStake(), FINISH_MS);
    // The next driver keeps what it finds, so it must not find what a power dip has just left.
    if (isPresent && !isAtStake()) await this.#checkLimitsOnce();
    if (this.#wanted.isGivingBack)
      throw new TaxelkitError(
        'NOT_RESTORED',
        `${this.#failures.reason}. Its fingers keep a grip's low speeds and force limits`,
      );
  }

  async #checkLimitsOnce(): Promise<void> {
    this.#checks.checkAll();
    this.#restUntilMs = 0;
    this.#loop.wake();
    await this.#loop.until(() => !this.#isWorking && !this.#wanted.hasWork, LAST_CHECK_MS);
  }

  async #step(): Promise<number> {
    const { bus } = this.#port;
    await bus.whenNotHeld();
    // Saving holds the bus for a second, and a slow link lets readings go first. Neither is an outage, so a move
    // that has waited for them is not too old.
    const extensionMs = bus.heldMs + bus.yieldedMs;
    this.#wanted.extendDeadlines(extensionMs - this.#extensionMs);
    this.#extensionMs = extensionMs;
    this.#dropStaleMoves();

    const isAwaited = this.#deliveries.all.length > 0;
    if (!isAwaited && (!this.#wanted.hasWork || bus.isClosed)) return Infinity;
    if (!isAwaited && this.#absence !== undefined) return ABSENCE_POLL_MS;
    const restMs = this.#restUntilMs - performance.now();
    if (!isAwaited && restMs > 0) return restMs;

    this.#isWorking = true;
    try {
      await this.#work();
    } finally {
      this.#isWorking = false;
    }
    return 0;
  }

  #dropStaleMoves(): void {
    const joints = this.#wanted.dropStaleMoves();
    if (joints.length === 0) return;
    const absence = this.#absence;
    const failure = this.#failures.count > 0 ? this.#failures.reason : 'it waited for over 250 ms';
    const reason = absence === undefined ? failure : `it is missing. ${absence}`;
    this.#deliveries.fail(this.#deliveries.moving(joints), new TaxelkitError('COMMAND_DROPPED', reason));
    this.#supervision?.onDropped(reason);
  }

  async #work(): Promise<void> {
    const startMs = performance.now();
    const deliveries = this.#deliveries.all;
    const { hasMoves } = this.#wanted;
    const { isStreaming } = this.#checks;
    try {
      await converge(this.#wanted, this.#port, this.#checks, startMs - this.#failures.lastMs > DOUBT_MS);
      this.#failures.count = 0;
      const endMs = performance.now();
      // After a single move there is no rest, so that its limits are checked at once.
      if (hasMoves && isStreaming) this.#restUntilMs = endMs + this.#pace.restAfter(endMs - startMs);
      this.#reportFound();
      this.#deliveries.succeed(deliveries);
    } catch (error) {
      if (!hasCode(error, 'REQUEST_OUTDATED')) this.#noteFailure(error);
    }
  }

  #reportFound(): void {
    if (this.#awaitsFound === undefined) return;
    const { speeds, forceLimits } = this.#wanted.limits;
    if (speeds.values === undefined || forceLimits.values === undefined) return;
    this.#awaitsFound.onFound(speeds.values, forceLimits.values);
    this.#awaitsFound = undefined;
  }

  #noteFailure(error: unknown): void {
    const count = this.#failures.count + 1;
    this.#failures = { count, lastMs: performance.now(), reason: describeError(error) };
    this.#checks.checkAll();
    this.#deliveries.useUpAttempt(error);
    const backOffMs = Math.min(RETRY_MS.longest, RETRY_MS.first * count);
    this.#restUntilMs = performance.now() + (this.#wanted.hasMoves ? RETRY_MS.first : backOffMs);
  }
}
