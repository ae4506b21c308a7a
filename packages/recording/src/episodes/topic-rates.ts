const WINDOW_MS = 2000;

interface Sample {
  timeMs: number;
  counts: ReadonlyMap<string, number>;
}

/** How many messages a second each topic has had lately. */
export class TopicRates {
  readonly #counts: Map<string, number>;
  /** Oldest first. */
  #samples: Sample[] = [];

  /** The `expectedTopics` are listed even before their first message. */
  constructor(expectedTopics: readonly string[]) {
    this.#counts = new Map(expectedTopics.map((topic) => [topic, 0]));
  }

  count(topic: string): void {
    this.#counts.set(topic, (this.#counts.get(topic) ?? 0) + 1);
  }

  /** The rates since an earlier call, about two seconds ago. */
  measureHz(nowMs: number): Map<string, number> {
    const latest = { timeMs: nowMs, counts: new Map(this.#counts) };
    const earliest = this.#samples[0] ?? latest;
    this.#samples = this.#samples.filter(({ timeMs }) => nowMs - timeMs < WINDOW_MS);
    this.#samples.push(latest);
    const spanSec = (nowMs - earliest.timeMs) / 1000;
    const ratesHz = new Map<string, number>();
    for (const [topic, count] of latest.counts) {
      const newCount = count - (earliest.counts.get(topic) ?? 0);
      ratesHz.set(topic, spanSec > 0 ? newCount / spanSec : 0);
    }
    return ratesHz;
  }
}
