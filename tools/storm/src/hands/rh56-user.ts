import { MAX_COMMAND_AGE_MS, hasCode } from '@taxelkit/foundation/internal';
import { RAW_OPEN } from '@taxelkit/inspire-core/internal';
import { MotorCmds, SetHandAngles } from '@taxelkit/inspire-hand-msgs';
import { AdaptiveForce } from '@taxelkit/rh56-controller';
import type { MessageInit, ServiceType } from '@taxelkit/ros-interfaces';
import { Trigger } from '@taxelkit/standard-msgs';
import type { Commander } from '../gateway-client.js';
import type { Move, Rh56Command } from './events.js';
import type { FingerJudge, Permit } from './finger-judge.js';
import type { Freshness, HandUser } from './hand-user.js';
import { ALL_JOINTS, CALL_TIMEOUT_MS, valuesFor } from './values.js';

const GESTURE_STEP_MS = 800;
const FINGERS = [0, 1, 2, 3];
const THUMB = [4, 5];
const OVERSHOOT = { share: 0.1, grams: 50 };

/** Mixes plain moves, which may press hard, with grips, which must not. */
export class Rh56User implements HandUser<Rh56Command> {
  readonly #commander: Commander;
  readonly #judges: readonly FingerJudge[];
  readonly #commands: { publish(message: MessageInit<MotorCmds>): void };
  #isGripping = false;
  #hasLeft = false;

  constructor(commander: Commander, judges: readonly FingerJudge[]) {
    this.#commander = commander;
    this.#judges = judges;
    this.#commands = commander.createPublisher(MotorCmds, 'hands/cmd');
  }

  get isBusy(): boolean {
    return this.#isGripping;
  }

  act(command: Rh56Command, freshness: Freshness): void {
    // Any command that is carried out ends a gesture, whose next step is then no longer asked for.
    const isPast = ({ askedMs }: Permit): boolean => askedMs <= performance.now();
    if (freshness === 'fresh') for (const judge of this.#judges) judge.permits = judge.permits.filter(isPast);
    if (command.do === 'move') this.#move(command);
    else if (command.do === 'gesture') this.#perform(command.name, freshness);
    else void this.#grip(command.joints, command.force, freshness);
  }

  openAll(): void {
    this.act({ do: 'move', joints: ALL_JOINTS, angle: RAW_OPEN, by: 'topic' }, 'fresh');
  }

  /** A finger that a crash has left closing goes on under the new limits. */
  noteNewLimits(): void {
    for (const judge of this.#judges) if (!judge.isGripping && judge.finger.isMoving) judge.allow(Infinity);
  }

  leave(): void {
    this.#hasLeft = true;
    for (const judge of this.#judges) judge.isGripping = false;
  }

  #judgesOf(joints: readonly number[]): FingerJudge[] {
    return this.#judges.filter((_judge, joint) => joints.includes(joint));
  }

  /** A grip keeps the hand to itself, so a command during one asks for nothing. */
  #permit(joints: readonly number[], angle: number, askedMs = performance.now()): void {
    if (this.#isGripping) return;
    for (const judge of this.#judgesOf(joints)) {
      judge.permits.push({ angle, askedMs });
      judge.allow(Infinity);
    }
  }

  #move({ joints, angle, by }: Move): void {
    this.#permit(joints, angle);
    const angles = valuesFor(joints, angle);
    if (by === 'service') {
      void this.#call(SetHandAngles, 'hands/set_angles', { angles, hand: 'right' });
      return;
    }
    const right = angles.map((value) => ({ q: value < 0 ? NaN : (Math.PI * value) / RAW_OPEN }));
    const left = ALL_JOINTS.map(() => ({ q: NaN }));
    this.#commands.publish({ motor_commands: [...right, ...left] });
  }

  #perform(name: 'open' | 'close', freshness: Freshness): void {
    if (name === 'open') this.#permit(ALL_JOINTS, RAW_OPEN);
    else if (freshness !== 'too old') this.#permitClosing();
    void this.#call(Trigger, `hands/right/${name}`, {});
  }

  /** The thumb's step may begin a little late, and then has the usual time to arrive. */
  #permitClosing(): void {
    const thumbDueMs = performance.now() + GESTURE_STEP_MS;
    this.#permit(FINGERS, 0);
    this.#permit(THUMB, 0, thumbDueMs);
    this.#permit(THUMB, 0, thumbDueMs + MAX_COMMAND_AGE_MS);
  }

  async #grip(joints: readonly number[], force: number, freshness: Freshness): Promise<void> {
    const request = { target_forces: ALL_JOINTS.map(() => force), target_angles: valuesFor(joints, 0) };
    const call = this.#call(AdaptiveForce, 'hands/adaptive_force_control', request);
    if (this.#isGripping || freshness === 'too old') return;
    const judges = this.#judgesOf(joints);
    this.#isGripping = true;
    for (const judge of judges) {
      judge.isGripping = true;
      judge.allow(force + Math.max(OVERSHOOT.grams, OVERSHOOT.share * force));
    }
    const isAnswered = await call;
    // At a shutdown the caller is gone before the grip's last round has ended.
    if (!isAnswered || this.#hasLeft) return;
    this.#isGripping = false;
    for (const judge of judges) judge.isGripping = false;
  }

  /** False if the driver shut down first. */
  async #call<Request, Response>(
    type: ServiceType<Request, Response>,
    service: string,
    request: MessageInit<Request>,
  ): Promise<boolean> {
    try {
      await this.#commander.callService(type, service, request, { timeoutMs: CALL_TIMEOUT_MS });
      return true;
    } catch (error) {
      return hasCode(error, 'COMMAND_EXPIRED');
    }
  }
}
