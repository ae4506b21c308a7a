interface Candidate {
  value: number;
  /** When another value took its place. */
  untilMs: number;
}

/** The values that one finger's speed or force limit may have, by what the user gave and what a driver could find. */
export class KeptLimit {
  readonly #powerOn: number;
  #candidates: Candidate[] = [];
  #isGiven = false;

  constructor(powerOn: number) {
    this.#powerOn = powerOn;
  }

  give(value: number): void {
    this.#retireAll();
    this.#candidates.push({ value, untilMs: Infinity });
    this.#isGiven = true;
  }

  /** A new driver knows nothing of what the last one was given. */
  forget(): void {
    this.#retireAll();
    this.#isGiven = false;
  }

  /** For a value that the hand has while a new driver may not have read it yet. */
  noteFindable(value: number): void {
    const untilMs = this.#isGiven ? -Infinity : Infinity;
    const isListed = this.#candidates.some((each) => each.value === value && each.untilMs >= untilMs);
    if (!isListed) this.#candidates.push({ value, untilMs });
  }

  highestSince(sinceMs: number): number {
    return Math.max(...this.#valuesSince(sinceMs));
  }

  /** True if a move that was asked for then may be made under this value. */
  fitsMove(value: number, askedMs: number): boolean {
    // A driver that could not read the power-on value takes a lower one for another program's choice.
    const mayBeAdopted = !this.#isGiven && value === this.#powerOn && value < this.highestSince(askedMs);
    return mayBeAdopted || this.#valuesSince(askedMs).includes(value);
  }

  /** True if only a grip can have left this value. */
  isForeign(value: number): boolean {
    return value !== this.#powerOn && !this.#valuesSince(-Infinity).includes(value);
  }

  #valuesSince(sinceMs: number): number[] {
    return this.#candidates.filter(({ untilMs }) => untilMs >= sinceMs).map(({ value }) => value);
  }

  #retireAll(): void {
    const nowMs = performance.now();
    this.#candidates = this.#candidates.map(({ value, untilMs }) => ({
      value,
      untilMs: Math.min(untilMs, nowMs),
    }));
  }
}
