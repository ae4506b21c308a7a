import type { Logger } from '@taxelkit/foundation';
import type { Arm } from '../arm/arm.js';

/** What `gripper_calib` sends, five times a second, while a gripper closes. */
export const CLOSING_PWM = -200;
const MAX_SILENCE_MS = 1500;

/** Lets go of a gripper whose calibration cannot: because it was killed, or is being stopped together with the driver. */
export class CalibrationGuard {
  readonly #arm: Arm;
  readonly #logger: Logger;
  /** Each gripper under calibration, with a timer while it is being pressed shut. */
  readonly #timers = new Map<string, NodeJS.Timeout | undefined>();

  constructor(arm: Arm, logger: Logger) {
    this.#arm = arm;
    this.#logger = logger;
  }

  begin(gripper: string): void {
    if (!this.#timers.has(gripper)) this.#timers.set(gripper, undefined);
  }

  /** Any other goal ends the calibration, so a user's own hold is never taken away. */
  noteGoals(goals: ReadonlyMap<string, number>): void {
    for (const [gripper, timer] of this.#timers) {
      if (!goals.has(gripper)) continue;
      clearTimeout(timer);
      if (goals.get(gripper) !== CLOSING_PWM) this.#timers.delete(gripper);
      else
        this.#timers.set(
          gripper,
          setTimeout(() => this.#letGo(gripper), MAX_SILENCE_MS),
        );
    }
  }

  stop(): void {
    for (const [gripper, timer] of this.#timers) if (timer !== undefined) this.#letGo(gripper);
  }

  #letGo(gripper: string): void {
    clearTimeout(this.#timers.get(gripper));
    this.#timers.delete(gripper);
    if (this.#arm.settingOf(gripper).mode !== 'pwm') return;
    this.#arm.command(new Map([[gripper, 0]]));
    this.#logger.warn(`Set the PWM of ${gripper} to 0, because its calibration did not finish`);
  }
}
