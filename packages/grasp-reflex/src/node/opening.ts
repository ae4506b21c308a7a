import type { Closure } from '../controller/types.js';

/** Fingers within this share of their travel from a goal have reached it. */
export const GOAL_TOLERANCE = 0.03;
const REPEAT_PERIOD_SEC = 0.1;
/** Fingers that are still open may have a closing goal on its way, so their place alone proves nothing at first. */
const MIN_REPEATS = 2;
/** Fingers that have opened no further for this long are stuck, unheard, or in another's hands. */
export const PATIENCE_SEC = 3;
const MIN_PROGRESS = 0.005;

export type OpeningStatus = 'under way' | 'arrived' | 'given up';

/**
 * One release. A message can be lost, and a driver drops a goal that has waited, so the goal is repeated until the
 * fingers are seen to be open. It then ends, which leaves the gripper to other commanders.
 */
export class Opening {
  #status: OpeningStatus = 'under way';
  #repeatCount = 0;
  #sentSec: number;
  #progress: { totalClosure: number; timeSec: number };

  constructor(timeSec: number) {
    this.#sentSec = timeSec;
    this.#progress = { totalClosure: Infinity, timeSec };
  }

  get status(): OpeningStatus {
    return this.#status;
  }

  noteClosures(closures: readonly Closure[], timeSec: number): void {
    if (this.#status !== 'under way') return;
    const distances = closures.map(Math.abs);
    const totalClosure = distances.reduce((sum, distance) => sum + distance, 0);
    if (totalClosure < this.#progress.totalClosure - MIN_PROGRESS) this.#progress = { totalClosure, timeSec };
    const isOpen = distances.every((distance) => distance <= GOAL_TOLERANCE);
    if (isOpen && this.#repeatCount >= MIN_REPEATS) this.#status = 'arrived';
  }

  /** Says what to do now, and takes it as done. */
  advance(timeSec: number): 'wait' | 'repeat' | 'give up' {
    if (this.#status !== 'under way') return 'wait';
    if (timeSec - this.#progress.timeSec > PATIENCE_SEC) {
      this.#status = 'given up';
      return 'give up';
    }
    if (timeSec - this.#sentSec < REPEAT_PERIOD_SEC) return 'wait';
    this.#sentSec = timeSec;
    this.#repeatCount += 1;
    return 'repeat';
  }
}
