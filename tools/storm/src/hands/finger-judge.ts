import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';
import type { SimulatedFinger } from '@taxelkit/inspire-core/internal';
import type { Circumstances } from './circumstances.js';
import { LimitJudge, type LimitValues } from './limit-judge.js';

/** "Hold here" is an angle that was read, and a slow link makes it this old. */
const HOLD_AGE_MS = 800;
const HOLD_TOLERANCE = 2;

/** Leave for a finger to go to an angle, which a command gave. */
export interface Permit {
  angle: number;
  askedMs: number;
}

/** Watches one simulated finger, and reports each move that nobody asked for, and each force beyond what was asked. */
export class FingerJudge {
  permits: Permit[] = [];
  /** While a grip has the finger, any target is the grip's business, and only the force is judged. */
  isGripping = false;
  allowedForce = 0;
  /** Called for a move that a command asked for, just before the finger takes it. */
  onMove: (permit: Permit) => void = () => undefined;
  lastObeyed: Permit | undefined;
  /** True once the newest driver has moved this finger on command. */
  hasMovedForDriver = false;
  readonly limits: LimitJudge;
  readonly #circumstances: Circumstances;
  readonly #report: (violation: string) => void;
  readonly #places: { atMs: number; angle: number }[] = [];

  constructor(
    readonly name: string,
    readonly finger: SimulatedFinger,
    circumstances: Circumstances,
    report: (violation: string) => void,
  ) {
    this.#circumstances = circumstances;
    this.#report = report;
    this.limits = new LimitJudge(finger, circumstances, (violation) => this.report(violation));
    const write = finger.write.bind(finger);
    finger.write = (setting, value) => {
      if (setting === 'targetAngle' && value >= 0) this.#judgeTarget(value);
      write(setting, value);
    };
  }

  report(violation: string): void {
    this.#report(`At ${performance.now().toFixed(0)} ms, ${this.name} ${violation}`);
  }

  noteNewDriver(parameters: Partial<LimitValues>): void {
    this.hasMovedForDriver = false;
    this.limits.noteNewDriver(parameters);
  }

  /** Call it after every request, and at the end. */
  inspect(): void {
    this.limits.inspect();
    const { trueAngle, reading, peakTrueForce } = this.finger;
    // The reading can be of a turning point that lay between two requests.
    for (const angle of [reading.angle, trueAngle]) this.#places.push({ atMs: performance.now(), angle });
    if (peakTrueForce <= this.allowedForce) return;
    this.report(
      `has pressed with ${peakTrueForce.toFixed(0)} g, where ${this.allowedForce.toFixed(0)} were allowed`,
    );
    this.allowedForce = Infinity;
  }

  allow(force: number): void {
    this.allowedForce = Math.max(this.allowedForce, force);
  }

  #judgeTarget(angle: number): void {
    if (this.#circumstances.isRightAfterReboot()) this.allow(Infinity);
    const sentMs = this.#circumstances.sentMs();
    const maxAgeMs = MAX_COMMAND_AGE_MS + this.#circumstances.slownessMs();
    const asked = this.permits.filter((permit) => permit.angle === angle && permit.askedMs <= sentMs + 1);
    const fresh = asked.filter(({ askedMs }) => sentMs - askedMs <= maxAgeMs);
    const [oldest] = fresh;
    const mayBeHold = this.#wasAt(angle, sentMs - HOLD_AGE_MS);
    if (oldest !== undefined) this.lastObeyed = fresh.at(-1);
    if (this.isGripping || mayBeHold) return;
    if (oldest === undefined) {
      this.report(`was sent to ${angle}, which nobody had asked for${asked.length > 0 ? ' then' : ''}`);
      return;
    }
    this.hasMovedForDriver = true;
    this.limits.judgeMove(oldest.askedMs);
    this.onMove(oldest);
  }

  #wasAt(angle: number, sinceMs: number): boolean {
    const firstIndex = this.#places.findLastIndex(({ atMs }) => atMs < sinceMs);
    const recent = this.#places.slice(Math.max(0, firstIndex)).map((place) => place.angle);
    const visited = [...recent, this.finger.trueAngle];
    return angle >= Math.min(...visited) - HOLD_TOLERANCE && angle <= Math.max(...visited) + HOLD_TOLERANCE;
  }
}
