import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';

export interface Move {
  value: number;
  /** When it was asked for, by `performance.now()`. */
  askedMs: number;
}

/**
 * The goals that a device has not taken yet. The newest move for a joint replaces the one before, and expires after
 * 250 ms. A stop never expires, and no later move replaces it: the move waits until the stop is confirmed.
 */
export class WantedGoals<Joint> {
  readonly #moves = new Map<Joint, Move>();
  readonly #stops = new Set<Joint>();

  get moves(): ReadonlyMap<Joint, Move> {
    return this.#moves;
  }

  get stops(): ReadonlySet<Joint> {
    return this.#stops;
  }

  move(joint: Joint, value: number, askedMs: number = performance.now()): void {
    this.#moves.set(joint, { value, askedMs });
  }

  stop(joint: Joint): void {
    this.#moves.delete(joint);
    this.#stops.add(joint);
  }

  confirmStop(joint: Joint): void {
    this.#stops.delete(joint);
  }

  /** Forgets a move that was sent or called off. With `move` given, a newer one stays. */
  withdrawMove(joint: Joint, move?: Move): void {
    if (move === undefined || this.#moves.get(joint) === move) this.#moves.delete(joint);
  }

  /** Forgets the moves that have waited too long, and returns their joints. */
  dropStaleMoves(): Joint[] {
    const nowMs = performance.now();
    const staleJoints: Joint[] = [];
    for (const [joint, { askedMs }] of this.#moves) {
      if (nowMs - askedMs <= MAX_COMMAND_AGE_MS) continue;
      this.#moves.delete(joint);
      staleJoints.push(joint);
    }
    return staleJoints;
  }
}
