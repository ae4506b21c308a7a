import type { DynamixelBus, RegisterName } from '@taxelkit/dynamixel';
import { TaxelkitError, type Logger } from '@taxelkit/foundation';
import type { Health } from '@taxelkit/ros-runtime';
import { MODES, type ModeSetting } from '../config/modes.js';
import { armHealth, describeAwaited, describePostponed } from './arm-health.js';
import type { Arm, JointReading, UnmetRequest } from './arm.js';
import { BusTurns } from './bus-turns.js';
import { GoalSender } from './goal-sender.js';
import { toRawGoal } from './goal-units.js';
import { JointKeeper } from './joint-keeper.js';
import type { Joint } from './joint.js';
import { isSafeToLeave, wantFinalRest } from './leaving.js';
import { missedRequest, wantMode } from './mode-wishes.js';
import { checkRegisterWrite, wantRegister } from './register-wishes.js';
import { ServoWatcher } from './servo-watcher.js';
import type { Servo } from './servo.js';
import { REBOOT_MS } from './steps/torque.js';

const MAX_WAITING_CALLS = 64;
/** A call ends when none of its joints has settled for this long. What is wanted stays so after it. */
const CALL_MS = 4000;
/** The runtime allows a node four seconds to stop. */
const STOP_MS = 3000;

/**
 * An arm of real servos. A call only changes what is wanted, for all its joints at once, and then waits for the
 * `JointKeeper` to get that confirmed. So no fault can leave a call half done.
 */
export class ServoArm implements Arm {
  readonly isSimple = false;
  onInterruption: Arm['onInterruption'] = () => undefined;
  readonly #bus: DynamixelBus;
  readonly #turns = new BusTurns();
  readonly #joints: readonly Joint[];
  readonly #motors = new Map<string, { joint: Joint; servo: Servo }>();
  readonly #ordered: readonly Joint[];
  readonly #goals: GoalSender;
  readonly #keeper: JointKeeper;
  readonly #watcher: ServoWatcher;
  readonly #logger: Logger;
  #waitingCalls = 0;

  constructor(bus: DynamixelBus, joints: readonly Joint[], jointOrder: readonly string[], logger: Logger) {
    this.#bus = bus;
    this.#joints = joints;
    this.#logger = logger;
    for (const joint of joints) {
      for (const servo of joint.servos) {
        this.#motors.set(servo.name, { joint, servo });
        servo.onMissing = () => this.#noteTrouble(joint, `${servo.name} is silent`);
      }
    }
    this.#ordered = this.#jointsOf(jointOrder);
    const goals = new GoalSender(bus, this.#turns, logger);
    // Not at once, or the rest of a trajectory's point would follow the stops that its end sends.
    goals.onDropped = ({ name }) =>
      queueMicrotask(() => this.onInterruption(`${name} could not take a goal`, [name]));
    const noteTrouble = (joint: Joint, reason: string): void => this.#noteTrouble(joint, reason);
    this.#goals = goals;
    const context = { bus, turns: this.#turns, goals, logger, noteTrouble };
    this.#keeper = new JointKeeper(joints, context);
    this.#watcher = new ServoWatcher(joints, context);
    for (const joint of joints) this.#stopLeftovers(joint);
  }

  /** Resolves when both configs are applied as far as that needs no release, and rejects with what could not be. */
  async whenStarted(): Promise<void> {
    await this.#whenSettled(this.#joints);
    for (const sentence of this.#joints.flatMap(describePostponed)) this.#logger.warn(sentence);
  }

  readJoints(): Promise<(JointReading | undefined)[]> {
    return this.#watcher.readMotion(this.#ordered);
  }

  /** As on the wire, a goal that one servo cannot take does not hold back the others. */
  command(goals: ReadonlyMap<string, number>, askedMs = performance.now()): void {
    for (const [motor, goal] of goals) {
      const { joint } = this.#find(motor);
      this.#takeCharge(joint);
      this.#goals.command(joint, toRawGoal(joint.master.model, joint.setting.mode, goal), askedMs);
    }
  }

  isOpening(gripper: string): boolean {
    return this.#goals.isOpening(this.#find(gripper).joint);
  }

  settingOf(motor: string): ModeSetting {
    const { setting, postponed } = this.#find(motor).joint;
    return postponed === undefined ? setting : { ...postponed, mode: setting.mode };
  }

  unmetRequestOf(motor: string): UnmetRequest | undefined {
    return this.#find(motor).joint.unmet;
  }

  /** As in the original, this turns torque on. */
  setMode(motors: readonly string[], setting: ModeSetting, isForGroup: boolean): Promise<void> {
    const joints = this.#jointsOf(motors);
    for (const joint of joints) {
      this.#takeCharge(joint);
      wantMode(joint, setting, isForGroup, this.#goals);
      joint.startAfresh();
      joint.wantTorque('pending');
      if (joint.unmet !== undefined)
        this.#logger.warn(`${joint.unmet.lack}. It holds still, and ignores commands`);
    }
    return this.#whenSettled(joints);
  }

  missMode(motors: readonly string[], setting: ModeSetting): void {
    for (const joint of this.#jointsOf(motors)) {
      const missed = missedRequest(joint.setting, setting);
      if (missed === undefined) continue;
      joint.unmet = missed;
      if (joint.setting.mode === 'velocity') this.#goals.stop(joint);
    }
  }

  setTorque(motors: readonly string[], isOn: boolean): Promise<void> {
    const joints = this.#jointsOf(motors);
    for (const joint of joints) {
      this.#takeCharge(joint);
      joint.wantTorque(isOn ? 'pending' : 'off');
      if (isOn) {
        joint.startAfresh();
        continue;
      }
      // A release may be urgent, so nothing else is read for it.
      this.#goals.withdraw(joint);
      for (const { known } of joint.servos) known.forget('Torque_Enable');
    }
    return this.#whenSettled(joints);
  }

  /** A reboot is sent now or not at all: after an outage, it would drop the arm when nobody expects that. */
  async reboot(
    motors: readonly string[],
    { enables, onlyFaulted }: { enables: boolean; onlyFaulted: boolean },
  ): Promise<void> {
    const named = this.#jointsOf(motors);
    const chosen = onlyFaulted ? await findFaulted(named) : named;
    // Rebooting one axis of a two-in-one servo may take the other with it.
    const affected = [...new Set(chosen.flatMap((joint) => joint.axes))];
    for (const joint of affected) {
      this.#takeCharge(joint);
      const regainsAsSister = !chosen.includes(joint) && ['on', 'pending'].includes(joint.torque);
      const keepsWish = joint.torque === 'off';
      this.#goals.stop(joint);
      if (enables || regainsAsSister) joint.wantTorque('pending');
      else if (!keepsWish) joint.wantTorque('as found');
      joint.note({ name: 'rebooted', bootedAtMs: performance.now() + REBOOT_MS });
    }
    // Shadows first, in case a master's reboot does not reach them.
    await Promise.all(chosen.flatMap(({ servos }) => servos.toReversed().map((servo) => servo.reboot())));
    await this.#whenSettled(affected);
    const names = chosen.map(({ name }) => name).join(', ');
    this.#logger.info(`Rebooted ${names || 'nothing, because no servo has a hardware error'}`);
  }

  async writeRegisters(motors: readonly string[], values: ReadonlyMap<RegisterName, number>): Promise<void> {
    const writes = motors.flatMap((motor) =>
      [...values].map(([name, value]) => ({ ...this.#find(motor), name, value })),
    );
    for (const { joint, servo, name, value } of writes) checkRegisterWrite(joint, servo, name, value);
    const torque = values.get('Torque_Enable');
    if (torque !== undefined) return this.setTorque(motors, torque === 1);
    for (const { joint, servo, name, value } of writes) {
      this.#takeCharge(joint);
      wantRegister(joint, servo, name, value, this.#goals);
    }
    await this.#whenSettled(this.#jointsOf(motors));
  }

  readRegister(motor: string, name: RegisterName): Promise<number> {
    return this.#turns.share(() => this.#find(motor).servo.read(name));
  }

  health(): Health {
    return armHealth(this.#joints, this.#goals, this.#bus.link);
  }

  /** Leaves no joint turning or hanging, or throws with those that it could not reach. */
  async stop(): Promise<void> {
    const goals = this.#goals;
    for (const joint of this.#joints) wantFinalRest(joint, goals);
    // A joint that was safe once counts, or a poll that is merely late would undo that.
    const unsafe = new Set(this.#joints);
    const isAllSafe = (): boolean => {
      for (const joint of this.#joints) {
        if (isSafeToLeave(joint, goals)) unsafe.delete(joint);
        // Its sister's change may have released it since.
        else if (joint.torque === 'pending') unsafe.add(joint);
      }
      return unsafe.size === 0;
    };
    await this.#keeper.until(isAllSafe, STOP_MS);
    await Promise.all([this.#keeper.stop(), this.#watcher.stop(), goals.close()]);
    if (!isAllSafe())
      throw new TaxelkitError('SERVO_FAILED', this.#describeUnsettled([...unsafe]).join('; '));
  }

  async #whenSettled(joints: readonly Joint[]): Promise<void> {
    if (this.#waitingCalls >= MAX_WAITING_CALLS)
      throw new TaxelkitError(
        'ARM_OVERLOADED',
        `${MAX_WAITING_CALLS} calls are already waiting, so this one is noted but not waited for`,
      );
    const isAtRest = ({ state }: Joint): boolean => state.name === 'ready' || state.name === 'stuck';
    // Its sister may have been released for it.
    const isSettled = (joint: Joint): boolean => isAtRest(joint) && isAtRest(joint.sister ?? joint);
    // A joint that was settled once counts, or a stream of other calls could keep this one waiting.
    const waitingFor = new Set(joints);
    const problems: string[] = [];
    const strikeOffSettled = (): number => {
      for (const joint of [...waitingFor].filter(isSettled)) {
        waitingFor.delete(joint);
        problems.push(...joint.refusals.splice(0), ...this.#describeUnsettled([joint]));
      }
      return waitingFor.size;
    };
    this.#waitingCalls += 1;
    let isProgressing = true;
    while (isProgressing && waitingFor.size > 0) {
      const countBefore = waitingFor.size;
      isProgressing = await this.#keeper.until(() => strikeOffSettled() < countBefore, CALL_MS);
    }
    this.#waitingCalls -= 1;
    problems.push(...this.#describeUnsettled([...waitingFor]));
    if (problems.length > 0) throw new TaxelkitError('SERVO_FAILED', problems.join('; '));
  }

  #describeUnsettled(joints: readonly Joint[]): string[] {
    return joints.flatMap((joint) => {
      const { name, state } = joint;
      if (state.name === 'ready') return [];
      const awaited = describeAwaited(joint, this.#goals).join(' and ') || 'its settings';
      return [`${name} still awaits ${awaited}${state.name === 'stuck' ? `: ${state.obstacle}` : ''}`];
    });
  }

  /** Its sister is included, because a change of this joint may release it, and it must then get its torque back. */
  #takeCharge(joint: Joint): void {
    if (!joint.isOnlyWatched) return;
    joint.isOnlyWatched = false;
    joint.note({ name: 'changed' });
    this.#stopLeftovers(joint);
    if (joint.sister !== undefined) this.#takeCharge(joint.sister);
  }

  /** An earlier run may have left it turning. */
  #stopLeftovers(joint: Joint): void {
    if (MODES[joint.setting.mode].field === 'effort') joint.mayHaveLeftoverEffort = true;
    if (joint.setting.mode === 'velocity') this.#goals.stop(joint);
  }

  #noteTrouble(joint: Joint, reason: string): void {
    joint.trouble = reason;
    this.onInterruption(reason);
    const isTurning = MODES[joint.setting.mode].goal === 'Goal_Velocity';
    // The rest of a joint must not drag a servo that has let go.
    const isPartlyLimp =
      joint.servos.some(({ lastSeen }) => !lastSeen.hasTorque) &&
      joint.servos.some(({ lastSeen }) => lastSeen.hasTorque);
    if ((isTurning || isPartlyLimp) && !this.#goals.awaitsStop(joint)) this.#goals.stop(joint);
  }

  #find(motor: string): { joint: Joint; servo: Servo } {
    const found = this.#motors.get(motor);
    if (found === undefined) throw new RangeError(`There is no motor ${motor}`);
    return found;
  }

  /** A shadow stands for its whole joint: alone, it would fight its master. */
  #jointsOf(motors: readonly string[]): Joint[] {
    return [...new Set(motors.map((motor) => this.#find(motor).joint))];
  }
}

/** As in the original, a joint counts as sound only if that can be read. */
async function findFaulted(joints: readonly Joint[]): Promise<Joint[]> {
  const faulted = new Set<Joint>();
  for (const joint of joints) {
    for (const servo of joint.servos) {
      const status = await servo.read('Hardware_Error_Status').catch(() => NaN);
      if (status !== 0) faulted.add(joint);
    }
  }
  return [...faulted];
}
