const MAX_REST_MS = 50;
/** With each write, so that one quick failure is soon forgotten. */
const QUICKEST_GROWTH_MS = 0.25;

export interface PaceOptions {
  /** From the start of one write to the next, which leaves the link time for reading. */
  minGapMs?: number;
  /** On a link too slow for that gap, the most of its time that these writes may take. Default a half. */
  maxLinkShare?: number;
}

/** Spaces the writes of a stream, so that they do not starve the readings. */
export class WritePace {
  readonly #options: PaceOptions;
  /** What a write takes when it need not wait for the link. */
  #quickestMs = Infinity;

  constructor(options: PaceOptions) {
    this.#options = options;
  }

  restAfter(tookMs: number): number {
    const { minGapMs, maxLinkShare = 0.5 } = this.#options;
    if (minGapMs === undefined) return 0;
    this.#quickestMs = Math.min(tookMs, this.#quickestMs + QUICKEST_GROWTH_MS);
    const slowLinkRestMs = Math.max(tookMs, this.#quickestMs / maxLinkShare - tookMs);
    return Math.max(minGapMs - tookMs, Math.min(slowLinkRestMs, MAX_REST_MS));
  }
}
