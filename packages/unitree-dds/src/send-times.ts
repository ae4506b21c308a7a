import { isLate, StallWatch } from '@taxelkit/foundation/internal';
import type { SampleOrigin } from './sample-origin.js';

/** Often enough to see every stall while the stall watch still reports it. */
const LOOK_PERIOD_MS = 20;
/** A writer's offset includes the time that one sample was under way, so a stamp may be placed this far off. */
const MARGIN_MS = 250;
const MAX_STALLS = 8;
const MAX_WRITERS = 64;

interface WriterClock {
  /** Added to one of its stamps, this gives our time. */
  offsetMs: number;
  lastStampMs: number;
}

/**
 * Tells when a sample was sent, so that a command which waited out a stall of this process can be dropped.
 * The stall watch knows what comes just after a stall. What comes later is known by its stamp, which is compared
 * with the same writer's earlier stamps, because its clock may be wrong.
 */
export class SendTimes {
  readonly #watch: Pick<StallWatch, 'arrivedMs' | 'stop'>;
  readonly #timer = setInterval(() => this.#look(), LOOK_PERIOD_MS).unref();
  readonly #writers = new Map<bigint, WriterClock>();
  #stalls: { startMs: number; endMs: number }[] = [];
  #batchStallStartMs: number | undefined;

  constructor(watch: Pick<StallWatch, 'arrivedMs' | 'stop'> = new StallWatch()) {
    this.#watch = watch;
  }

  /** On the clock of `performance.now()`. It is the present, unless the sample may have waited out a stall. */
  sentMs({ writerId, stampMs }: SampleOrigin): number {
    const stallStartMs = this.#stallBeforeBatch();
    const nowMs = performance.now();
    const offsetMs = this.#offsetOf(writerId, stampMs, stallStartMs !== undefined);
    const stampedMs = offsetMs === undefined ? nowMs : stampMs + offsetMs;
    const sentMs = this.#isNearStall(stampedMs) ? Math.min(stampedMs, nowMs) : nowMs;
    // Each timely sample measures the offset anew, so a clock that drifts or jumps is followed.
    this.#remember(writerId, { offsetMs: sentMs - stampMs, lastStampMs: stampMs });
    return stallStartMs ?? sentMs;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#watch.stop();
  }

  #offsetOf(writerId: bigint, stampMs: number, isBacklog: boolean): number | undefined {
    const writer = this.#writers.get(writerId);
    // A writer that is first heard in a backlog is taken to share our clock, if that puts its sample in the stall.
    if (writer === undefined) return isBacklog ? performance.now() - Date.now() : undefined;
    // A clock that stands still or went back tells nothing.
    return stampMs > writer.lastStampMs ? writer.offsetMs : undefined;
  }

  #remember(writerId: bigint, clock: WriterClock): void {
    this.#writers.delete(writerId);
    this.#writers.set(writerId, clock);
    const [longestQuiet] = this.#writers.keys();
    if (longestQuiet !== undefined && this.#writers.size > MAX_WRITERS) this.#writers.delete(longestQuiet);
  }

  #isNearStall(timeMs: number): boolean {
    return this.#stalls.some(
      ({ startMs, endMs }) => timeMs > startMs - MARGIN_MS && timeMs < endMs + MARGIN_MS,
    );
  }

  /** Samples that are handed over in one go have all waited, however long it takes to handle them. */
  #stallBeforeBatch(): number | undefined {
    if (this.#batchStallStartMs !== undefined) return this.#batchStallStartMs;
    this.#batchStallStartMs = this.#look();
    queueMicrotask(() => {
      this.#batchStallStartMs = undefined;
    });
    return this.#batchStallStartMs;
  }

  /** The start of the stall that has just ended, if one has. */
  #look(): number | undefined {
    const startMs = this.#watch.arrivedMs();
    if (!isLate(startMs)) return undefined;
    const endMs = performance.now();
    const last = this.#stalls.at(-1);
    if (last !== undefined && last.endMs >= startMs) last.endMs = endMs;
    else this.#stalls = [...this.#stalls, { startMs, endMs }].slice(-MAX_STALLS);
    return startMs;
  }
}
