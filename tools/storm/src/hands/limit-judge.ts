import type { SimulatedFinger } from '@taxelkit/inspire-core/internal';
import type { Circumstances } from './circumstances.js';
import { KeptLimit } from './kept-limit.js';

export const LIMIT_NAMES = ['speed', 'forceLimit'] as const;
export type LimitName = (typeof LIMIT_NAMES)[number];
export type LimitValues = Record<LimitName, number>;

/** For a driver on a sound link to notice that a dip came just before its move, and to restore both limits. */
const RESTORE_MS = 150;

/** Watches one finger's speed and force limit: no fault may leave them wider than what was found or given. */
export class LimitJudge {
  readonly #finger: SimulatedFinger;
  readonly #circumstances: Circumstances;
  readonly #report: (violation: string) => void;
  readonly #kept: Record<LimitName, KeptLimit>;
  /** When a move began under the limits of a dip that came too late for the driver to see. */
  #blindMoveMs: number | undefined;

  /** The finger must still have its power-on limits. */
  constructor(finger: SimulatedFinger, circumstances: Circumstances, report: (violation: string) => void) {
    this.#finger = finger;
    this.#circumstances = circumstances;
    this.#report = report;
    const { speed, forceLimit } = finger.written;
    this.#kept = { speed: new KeptLimit(speed), forceLimit: new KeptLimit(forceLimit) };
  }

  give(values: Partial<LimitValues>): void {
    for (const name of LIMIT_NAMES) if (values[name] !== undefined) this.#kept[name].give(values[name]);
  }

  /** `parameters` are the limits that the new driver is started with. */
  noteNewDriver(parameters: Partial<LimitValues>): void {
    for (const name of LIMIT_NAMES) this.#kept[name].forget();
    this.give(parameters);
    this.#blindMoveMs = undefined;
    this.noteFindable();
  }

  noteFindable(): void {
    for (const name of LIMIT_NAMES) this.#kept[name].noteFindable(this.#finger.written[name]);
  }

  loosestSince(sinceMs: number): LimitValues {
    const { speed, forceLimit } = this.#kept;
    return { speed: speed.highestSince(sinceMs), forceLimit: forceLimit.highestSince(sinceMs) };
  }

  judgeMove(askedMs: number): void {
    if (LIMIT_NAMES.every((name) => this.#kept[name].fitsMove(this.#finger.written[name], askedMs))) return;
    if (this.#circumstances.isRightAfterReboot()) this.#blindMoveMs ??= performance.now();
    else this.#report(`moved with ${this.#describe()}`);
  }

  /** Call it after every request. */
  inspect(): void {
    const sinceMs = this.#blindMoveMs;
    if (sinceMs === undefined) return;
    const isAtRisk = this.#finger.written.targetAngle >= 0 && this.#isWiderThan(sinceMs);
    const isOverdue = performance.now() > Math.max(sinceMs, this.#circumstances.calmAtMs()) + RESTORE_MS;
    if (isAtRisk && isOverdue) this.#report(`went on moving with ${this.#describe()}`);
    if (!isAtRisk || isOverdue) this.#blindMoveMs = undefined;
  }

  /** What is wrong once the driver has had time. A limit may still be low, since it may have to wait for a move. */
  findLastingFault(mayBeWide: boolean): string | undefined {
    const isForeign = LIMIT_NAMES.some((name) => this.#kept[name].isForeign(this.#finger.written[name]));
    const isTooWide = !mayBeWide && this.#isWiderThan(Infinity);
    return isForeign || isTooWide ? `is left with ${this.#describe()}` : undefined;
  }

  #isWiderThan(sinceMs: number): boolean {
    const loosest = this.loosestSince(sinceMs);
    return LIMIT_NAMES.some((name) => this.#finger.written[name] > loosest[name]);
  }

  #describe(): string {
    const { speed, forceLimit } = this.#finger.written;
    return `a speed of ${speed} and a limit of ${forceLimit} g`;
  }
}
