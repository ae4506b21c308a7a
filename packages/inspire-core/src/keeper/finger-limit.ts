import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';

/** One finger's speed or force limit: the value that it should have, and where that comes from. It does no I/O. */
export class FingerLimit {
  /** The value after power-on, by the hand's stored settings. Undefined until that is read. */
  powerOn: number | undefined;
  /** A grip has ended, and the finger does not have its own value back yet. */
  isReturning = false;
  /** The value that a grip uses while it lasts. */
  #borrowed: number | undefined;
  /** The newest value that a command or a parameter gave. */
  #given: number | undefined;
  /** What the hand had when it was first read. */
  #found: number | undefined;
  /** A power-on value that the user has written, and that replaces the found one once the hand has restarted. */
  #nextPowerOn: number | undefined;
  /** What the hand last confirmed, since the value last changed. */
  #lastSeen: number | undefined;
  /** A higher limit can set a stopped finger going, so like a move it is not written late. */
  #mayRiseUntilMs = -Infinity;
  #isUntried = false;

  get value(): number | undefined {
    return this.#borrowed ?? this.#ownValue;
  }

  get isGiven(): boolean {
    return this.#given !== undefined;
  }

  /** True if the hand would have this value after a power dip too. */
  get survivesDip(): boolean {
    return this.value === this.powerOn;
  }

  get mayRise(): boolean {
    return this.isReturning || performance.now() <= this.#mayRiseUntilMs;
  }

  /** A new value is written without a read first, unless a grip would then have nothing to give back. */
  get needsNoRead(): boolean {
    return this.#isUntried && this.#ownValue !== undefined;
  }

  get #ownValue(): number | undefined {
    return this.#given ?? this.#found;
  }

  ask(value: number, isBorrowed: boolean, askedMs: number): void {
    if (isBorrowed) this.#borrowed = value;
    else this.#given = value;
    this.#mayRiseUntilMs = askedMs + MAX_COMMAND_AGE_MS;
    this.#noteNewValue();
  }

  /** True unless this value is known to be no higher than the finger's own. */
  mayBeRise(value: number): boolean {
    return value > (this.#ownValue ?? -1);
  }

  /** Gives a value that has not been written yet this much longer to rise. */
  extendDeadline(durationMs: number): void {
    if (this.#isUntried) this.#mayRiseUntilMs += durationMs;
  }

  /** The caller holds the finger first, so its own value may come back at any time. */
  giveBack(): void {
    if (this.#borrowed === undefined) return;
    this.#borrowed = undefined;
    this.#mayRiseUntilMs = -Infinity;
    this.isReturning = this.#ownValue !== undefined;
    this.#noteNewValue();
  }

  /** A found value that was only the old power-on value follows the new one. One that somebody had chosen stays. */
  expectPowerOn(value: number): void {
    if (this.#found === this.powerOn) this.#nextPowerOn = value;
  }

  noteTried(value: number): void {
    if (value === this.value) this.#isUntried = false;
  }

  /** Takes a reading of the hand. Returns true if the hand had this limit, and has lost it. */
  noteReading(present: number): boolean {
    const hadItsValue = this.#lastSeen !== undefined && this.#lastSeen === this.value;
    this.#lastSeen = present;
    this.#found ??= present;
    if (!hadItsValue || present === this.value) return false;
    if (!this.#isChangedOnPurpose(present)) return true;
    if (present === this.#nextPowerOn) this.powerOn = present;
    this.#found = present;
    this.#nextPowerOn = undefined;
    return false;
  }

  /** Takes a value that the hand is now known to have. */
  noteConfirmed(value: number): void {
    if (value !== this.value) return;
    this.#lastSeen = value;
    this.isReturning = false;
  }

  /** A power dip gives the power-on value, so any other value below the found one is another program's choice. */
  #isChangedOnPurpose(present: number): boolean {
    if (this.isGiven || this.#borrowed !== undefined) return false;
    const isLower = present < (this.#found ?? 0);
    return present === this.#nextPowerOn || (isLower && present !== this.powerOn);
  }

  #noteNewValue(): void {
    this.#isUntried = true;
    this.#lastSeen = undefined;
  }
}
