import { ControlLoop } from '@taxelkit/device-link';
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import { dueAtMs } from './joint-state.js';
import type { Joint } from './joint.js';
import type { Context } from './steps/context.js';
import { converge } from './steps/converge.js';

/** A link that is down fails at once, and must not be asked without a pause. */
const RETRY_MS = 10;

/** A joint that the driver has released comes before all others. */
function isHanging({ torque, answeringServos }: Joint): boolean {
  return torque === 'pending' && answeringServos.some(({ lastSeen }) => !lastSeen.hasTorque);
}

/** The one loop that closes the gap between wanted and known. It works on one joint at a time, so one is limp at most. */
export class JointKeeper {
  /** The one that was worked on longest ago first. */
  readonly #joints: Set<Joint>;
  readonly #context: Context;
  readonly #loop: ControlLoop;

  constructor(joints: readonly Joint[], context: Context) {
    this.#joints = new Set(joints);
    this.#context = context;
    this.#loop = new ControlLoop(
      () => this.#step(),
      (error) => context.logger.error(`While keeping the joints: ${describeError(error)}`),
    );
    for (const joint of joints) joint.onChange = () => this.#loop.wake();
    this.#loop.wake();
  }

  until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    return this.#loop.until(condition, timeoutMs);
  }

  stop(): Promise<void> {
    return this.#loop.stop();
  }

  async #step(): Promise<number> {
    const nowMs = performance.now();
    const joints = [...this.#joints];
    const due = joints.filter(({ state }) => dueAtMs(state) <= nowMs);
    const isToBeStopped = (joint: Joint): boolean =>
      joint.isDrivenBySpeedOrEffort &&
      joint.isKnownInMode(joint.master) &&
      this.#context.goals.awaitsStop(joint);
    const joint = due.find(isHanging) ?? due.find(isToBeStopped) ?? due[0];
    if (joint === undefined) return Math.min(...joints.map(({ state }) => dueAtMs(state))) - nowMs;
    this.#joints.delete(joint);
    this.#joints.add(joint);
    await this.#workOn(joint);
    return 0;
  }

  async #workOn(joint: Joint): Promise<void> {
    if (joint.state.name === 'rebooting') for (const servo of joint.servos) servo.expectReturn();
    joint.note({ name: 'began' });
    try {
      const obstacle = await converge(joint, this.#context);
      if (obstacle === undefined) joint.note({ name: 'matched' });
      else joint.note({ name: 'met an obstacle', obstacle: obstacle.reason, retryAtMs: obstacle.retryAtMs });
    } catch (error) {
      joint.note({ name: 'lost a reply', retryAtMs: performance.now() + RETRY_MS });
      if (!(error instanceof TaxelkitError)) throw error;
      // A refusal means that something known is out of date, such as a watchdog that has tripped since.
      if (error.code === 'SERVO_REFUSED') for (const { known } of joint.servos) known.forgetAll();
    }
    if (joint.state.name !== 'ready') return;
    this.#context.goals.wake();
    this.#reportRestored(joint);
  }

  #reportRestored(joint: Joint): void {
    if (joint.trouble === undefined) return;
    joint.trouble = undefined;
    const limp = joint.servos.find(({ lastSeen }) => !lastSeen.hasTorque);
    const remedy = joint.servos.some(({ lastSeen }) => lastSeen.hardwareError !== 0)
      ? 'reboot_motors'
      : 'torque_enable';
    const advice = limp === undefined ? '' : `. Limp until ${remedy} is called: ${limp.name}`;
    const outcome = joint.isOnlyWatched ? 'Read' : 'Restored';
    this.#context.logger.info(`${outcome} the settings of ${joint.name}${advice}`);
  }
}
