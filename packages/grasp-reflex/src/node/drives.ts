import { isGripping, MAX_SILENCE_SEC } from '../controller/guards.js';
import { INITIAL_STATE, stepReflex, whyNotGrasp } from '../controller/reflex.js';
import type { Closure, GraspPhase, ReflexEvent, ReflexSettings, ReflexState } from '../controller/types.js';

/** The gripper is in the first of these that any drive is in. So a hand holds while one finger does, and none still closes. */
const PHASE_ORDER: readonly GraspPhase[] = ['fault', 'closing', 'holding', 'lost', 'empty', 'open'];

/** The controllers of one gripper, one for each drive, and what they amount to. */
export class Drives {
  #states: ReflexState[];

  constructor(count: number) {
    this.#states = new Array<ReflexState>(count).fill(INITIAL_STATE);
  }

  get phase(): GraspPhase {
    return PHASE_ORDER.find((phase) => this.#states.some((state) => state.phase === phase)) ?? 'open';
  }

  get reason(): string {
    const { phase } = this;
    return this.#states.find((state) => state.phase === phase)?.reason ?? '';
  }

  get areZerosTrusted(): boolean {
    return this.#states.every(({ zero }) => zero.kind === 'trusted');
  }

  /** As last heard. It is empty until then. */
  get closures(): Closure[] {
    return this.#states.flatMap(({ position }) => position?.closure ?? []);
  }

  /** Gives each drive its event, and gives the goals that are then to be sent. */
  step(settings: ReflexSettings, eventFor: (drive: number) => ReflexEvent): (Closure | undefined)[] {
    const steps = this.#states.map((before, drive) => {
      const event = eventFor(drive);
      return { before, event, after: stepReflex(settings, before, event) };
    });
    this.#states = steps.map(({ after }) => after);

    if (this.phase === 'fault') {
      // One finger must not go on pushing the object against another that has stopped.
      const { reason } = this;
      this.#states = steps.map(({ after, event }) =>
        isGripping(after.phase)
          ? stepReflex(settings, after, { kind: 'fail', reason, timeSec: event.timeSec })
          : after,
      );
      return [];
    }
    return steps.map(({ before, event, after }) => {
      // A goal is repeated with every frame of a grasp, so that a lost message costs only that frame.
      const isDue = event.kind === 'touch' && isGripping(after.phase);
      return isDue || after.goal !== before.goal ? after.goal : undefined;
    });
  }

  whyNotGrasp(timeSec: number): string | undefined {
    return this.#states.map((state) => whyNotGrasp(state, timeSec)).find((reason) => reason !== undefined);
  }

  /** The highest normal load and the mean shear load. They are NaN if a pad is not being heard, or if its zero may hide a load. */
  loadsAt(timeSec: number): { normal: number; shear: number } {
    const touches = this.#states.flatMap(({ touch }) => touch ?? []);
    const fresh = touches.filter((touch) => timeSec - touch.timeSec <= MAX_SILENCE_SEC);
    if (fresh.length < this.#states.length || !this.areZerosTrusted) return { normal: NaN, shear: NaN };
    const totalShear = fresh.reduce((sum, touch) => sum + touch.meanShear, 0);
    return { normal: Math.max(...fresh.map((touch) => touch.maxNormal)), shear: totalShear / fresh.length };
  }

  /** The grip that is aimed at, or NaN outside a grasp. */
  targetForce({ minForce }: ReflexSettings): number {
    const gripping = this.#states.filter(({ phase }) => isGripping(phase));
    if (gripping.length === 0) return NaN;
    return Math.max(...gripping.map(({ grip }) => grip?.targetForce ?? minForce));
  }
}
