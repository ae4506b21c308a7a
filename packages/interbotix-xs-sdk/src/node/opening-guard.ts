import type { Arm } from '../arm/arm.js';
import type { RobotConfig } from '../config/robot-config.js';

/** A finger that has moved less than this for that long has met its end stop. */
const STALL = { travelM: 0.0002, durationMs: 500 };
/** Further in, a gripper that stalls may be holding a thing from the inside. */
const OUTER_SHARE = 0.2;

export const READING_PERIOD_MS = 100;

/** Ends a gripper's push once it is open, so that no client has to live long enough to do that. */
export class OpeningGuard {
  readonly #config: RobotConfig;
  readonly #arm: Arm;
  /** Each gripper that is pushing itself open, with where its finger last came to be, and when. */
  readonly #opening = new Map<string, { fingerM: number; sinceMs: number }>();
  #readMs = -Infinity;

  constructor(config: RobotConfig, arm: Arm) {
    this.#config = config;
    this.#arm = arm;
  }

  /** True while a gripper opens and the joint states come too rarely to watch it. */
  get needsReading(): boolean {
    const isUnread = performance.now() - this.#readMs >= READING_PERIOD_MS;
    return isUnread && [...this.#config.grippers.keys()].some((gripper) => this.#arm.isOpening(gripper));
  }

  /** Call it with each reading of a gripper's left finger. */
  noteFinger(gripper: string, fingerM: number): void {
    this.#readMs = performance.now();
    if (!this.#arm.isOpening(gripper)) {
      this.#opening.delete(gripper);
      return;
    }
    const last = this.#opening.get(gripper);
    const isStill = last !== undefined && Math.abs(fingerM - last.fingerM) < STALL.travelM;
    if (!isStill) this.#opening.set(gripper, { fingerM, sinceMs: this.#readMs });
    const isStalled = isStill && this.#readMs - last.sinceMs >= STALL.durationMs;
    if (this.#isOpen(gripper, fingerM, isStalled)) this.#arm.command(new Map([[gripper, 0]]));
  }

  #isOpen(gripper: string, fingerM: number, isStalled: boolean): boolean {
    const { grippers, limits } = this.#config;
    const limit = limits.get(grippers.get(gripper)?.leftFinger ?? '');
    if (limit === undefined) return isStalled;
    const outerM = limit.upper - OUTER_SHARE * (limit.upper - limit.lower);
    return fingerM >= (isStalled ? outerM : limit.upper);
  }
}
