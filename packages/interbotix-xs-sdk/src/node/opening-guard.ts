import type { Arm } from '../arm/arm.js';
import { MODES } from '../config/modes.js';
import type { RobotConfig } from '../config/robot-config.js';

/** A finger that has moved less than this for that long has met its end stop. */
const STALL = { travelM: 0.0002, durationMs: 500 };
/** Further in, a gripper that stalls may be holding a thing from the inside. */
const OUTER_SHARE = 0.2;

/** Ends a gripper's push once it is open, so that no client has to live long enough to do that. */
export class OpeningGuard {
  readonly #config: RobotConfig;
  readonly #arm: Arm;
  /** Each gripper that is pushing itself open, with where its finger last came to be, and when. */
  readonly #opening = new Map<string, { fingerM: number; sinceMs: number }>();

  constructor(config: RobotConfig, arm: Arm) {
    this.#config = config;
    this.#arm = arm;
  }

  noteGoals(goals: ReadonlyMap<string, number>): void {
    for (const gripper of this.#config.grippers.keys()) {
      const goal = goals.get(gripper);
      if (goal === undefined) continue;
      if (goal <= 0) this.#opening.delete(gripper);
      else if (!this.#opening.has(gripper)) this.#opening.set(gripper, { fingerM: NaN, sinceMs: 0 });
    }
  }

  /** Call it with each reading of a gripper's left finger. */
  noteFinger(gripper: string, fingerM: number): void {
    const last = this.#opening.get(gripper);
    if (last === undefined) return;
    const nowMs = performance.now();
    const isStill = Math.abs(fingerM - last.fingerM) < STALL.travelM;
    if (!isStill) this.#opening.set(gripper, { fingerM, sinceMs: nowMs });
    const isStalled = isStill && nowMs - last.sinceMs >= STALL.durationMs;
    if (!this.#isOpen(gripper, fingerM, isStalled)) return;
    this.#opening.delete(gripper);
    if (MODES[this.#arm.settingOf(gripper).mode].field === 'effort')
      this.#arm.command(new Map([[gripper, 0]]));
  }

  #isOpen(gripper: string, fingerM: number, isStalled: boolean): boolean {
    const { grippers, limits } = this.#config;
    const limit = limits.get(grippers.get(gripper)?.leftFinger ?? '');
    if (limit === undefined) return isStalled;
    const outerM = limit.upper - OUTER_SHARE * (limit.upper - limit.lower);
    return fingerM >= (isStalled ? outerM : limit.upper);
  }
}
