import { GRAVITY_M_PER_SEC2 } from './things.js';

export type Motion = 'lifting' | 'shaking' | 'filling';

export const MOTION_SEC: Readonly<Record<Motion, number>> = { lifting: 1.2, shaking: 1.5, filling: 1 };
export const LIFT_M = 0.05;
export const SHAKE_M_PER_SEC2 = 0.3 * GRAVITY_M_PER_SEC2;
const SHAKE_RAD_PER_SEC = 2 * Math.PI * 3;
const SHAKE_RAMP_SEC = 0.5;

/** Rises from 0 to 1 with no jump in speed or acceleration. */
function smoothStep(share: number): number {
  const x = Math.min(1, Math.max(0, share));
  return x ** 3 * (10 - 15 * x + 6 * x ** 2);
}

function shakeM(elapsedSec: number): number {
  const fromNearerEndSec = Math.min(elapsedSec, MOTION_SEC.shaking - elapsedSec);
  const amplitudeM = SHAKE_M_PER_SEC2 / SHAKE_RAD_PER_SEC ** 2;
  return (
    smoothStep(fromNearerEndSec / SHAKE_RAMP_SEC) * amplitudeM * Math.sin(SHAKE_RAD_PER_SEC * elapsedSec)
  );
}

/** What the lift and the filling have been asked to do so far. Each motion's clock stops at its end. */
export class Motions {
  #current: Motion | undefined;
  readonly #elapsedSec: Record<Motion, number> = { lifting: 0, shaking: 0, filling: 0 };

  get current(): Motion | undefined {
    return this.#current;
  }

  get liftM(): number {
    return this.#liftAfterM(0);
  }

  get accelerationMPerSec2(): number {
    if (this.#current === undefined || this.#current === 'filling') return 0;
    const spanSec = 0.001;
    const bendM = this.#liftAfterM(spanSec) - 2 * this.liftM + this.#liftAfterM(-spanSec);
    return bendM / spanSec ** 2;
  }

  /** From 1 to 2. */
  get massFactor(): number {
    return 1 + this.#elapsedSec.filling / MOTION_SEC.filling;
  }

  /** Gives the reason if it cannot begin. */
  begin(motion: Motion): string | undefined {
    if (this.#current !== undefined) return `It is still ${this.#current}`;
    const isLifted = this.#elapsedSec.lifting > 0;
    if (motion === 'lifting' && isLifted) return 'It is lifted already; choose a thing to start again';
    if (motion === 'shaking' && !isLifted) return 'Lift it first';
    if (motion === 'filling' && this.massFactor > 1)
      return 'It is full already; choose a thing to start again';
    this.#current = motion;
    this.#elapsedSec[motion] = 0;
    return undefined;
  }

  advance(seconds: number): void {
    const motion = this.#current;
    if (motion === undefined) return;
    this.#elapsedSec[motion] = Math.min(MOTION_SEC[motion], this.#elapsedSec[motion] + seconds);
    if (this.#elapsedSec[motion] === MOTION_SEC[motion]) this.#current = undefined;
  }

  #liftAfterM(seconds: number): number {
    const { lifting, shaking } = this.#elapsedSec;
    if (this.#current === 'shaking') return LIFT_M + shakeM(shaking + seconds);
    return LIFT_M * smoothStep((lifting + seconds) / MOTION_SEC.lifting);
  }
}
