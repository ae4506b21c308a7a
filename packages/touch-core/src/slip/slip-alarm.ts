import type { SlipCues, SlipModel } from './slip-model.js';

/** A slip goes in jerks. A shorter pause between two of them does not end it. */
const MAX_PAUSE_SEC = 0.08;

function slipScore({ weights, bias }: SlipModel, cues: SlipCues): number {
  const fromPattern = weights.patternChange * cues.patternChange;
  const fromLoad = weights.loadChange * cues.loadChange;
  const fromAge = weights.ageSec * cues.ageSec;
  return bias + fromPattern + fromLoad + fromAge;
}

/** Decides from the cues of each fresh reading when a slip starts and ends. */
export class SlipAlarm {
  readonly #model: SlipModel;
  #isSlipping = false;
  #pauseSec = 0;

  constructor(model: SlipModel) {
    this.#model = model;
  }

  get isSlipping(): boolean {
    return this.#isSlipping;
  }

  reset(): void {
    this.#isSlipping = false;
  }

  update(cues: SlipCues, stepSec: number): void {
    const score = slipScore(this.#model, cues);
    const isCalm = score < this.#model.endScore;
    this.#pauseSec = isCalm ? this.#pauseSec + stepSec : 0;
    if (score > this.#model.startScore) this.#isSlipping = true;
    if (this.#pauseSec > MAX_PAUSE_SEC) this.#isSlipping = false;
  }
}
