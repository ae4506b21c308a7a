import { ControlLoop, WantedGoals, type Move } from '@taxelkit/device-link';
import type { DynamixelBus, RegisterName } from '@taxelkit/dynamixel';
import { describeError, kindOfMistake, WarningCounter, type Logger } from '@taxelkit/foundation/internal';
import { MODES } from '../config/modes.js';
import type { BusTurns } from './bus-turns.js';
import {
  asNearAsAllowed,
  fromRawGoal,
  goalRegisterOf,
  knownGoalRange,
  stretchedDurationMs,
} from './goal-units.js';
import { GoalPackets } from './goal-packets.js';
import type { Joint } from './joint.js';

/** A stop is repeated this often until it is confirmed, and a waiting move is looked at again. */
const REPEAT_MS = 25;
/** A goal that no other has followed for this long is the last of its stream, and is read back. */
const STREAM_ENDED_MS = 20;

interface SentMove extends Move {
  sentMs: number;
}

/** A read that tells whether the last moves of some streams arrived. */
export interface GoalCheck {
  register: RegisterName;
  /** Takes the masters' goals by ID. A servo that did not answer is absent. */
  judge(rawGoals: ReadonlyMap<number, number>): void;
}

/** Sends raw goals by Sync Write, which costs one packet for a whole group and gets no reply. */
export class GoalSender {
  droppedCount = 0;
  onDropped: (joint: Joint) => void = () => undefined;
  readonly #bus: DynamixelBus;
  readonly #turns: BusTurns;
  readonly #opening = new Set<Joint>();
  /** The last move that each joint was sent, until a stop has been sent after it. */
  readonly #lastSent = new Map<Joint, number>();
  readonly #wanted = new WantedGoals<Joint>();
  readonly #unconfirmed = new Map<Joint, SentMove>();
  readonly #warnings: WarningCounter;
  readonly #loop: ControlLoop;
  #stopsDueMs = 0;

  constructor(bus: DynamixelBus, turns: BusTurns, logger: Logger) {
    this.#turns = turns;
    this.#bus = bus;
    this.#warnings = new WarningCounter(logger);
    this.#loop = new ControlLoop(
      () => this.#send(),
      (error) => logger.error(`While sending goals: ${describeError(error)}`),
    );
  }

  /** The goal is in the unit of the joint's wanted mode. A change of that mode calls `stop`, which withdraws it. */
  command(joint: Joint, raw: number, askedMs: number): void {
    const isStop = raw === 0 && joint.isDrivenBySpeedOrEffort;
    const register = MODES[joint.setting.mode].goal;
    const isKnownStill = joint.takesMoves && joint.servos.every(({ known }) => known.get(register) === 0);
    const { missingServo, state } = joint;
    joint.keptEffortAtSteps = undefined;
    if (isStop && isKnownStill) this.withdraw(joint);
    else if (isStop) this.stop(joint);
    else if (joint.torque === 'off') this.#refuse(joint, 'limp', `${joint.name} has no torque`);
    else if (missingServo !== undefined)
      this.#giveUp(joint, `Refused a goal: ${missingServo.name} is silent`);
    else if (state.name === 'stuck')
      this.#giveUp(joint, `Refused a goal for ${joint.name}: ${state.obstacle}`);
    else this.#wanted.move(joint, raw, askedMs);
    this.#loop.wake();
  }

  /** Speed 0, effort 0, or in a position mode "hold here". */
  stop(joint: Joint): void {
    if (joint.isOnlyWatched) return;
    this.#unconfirmed.delete(joint);
    this.#wanted.stop(joint);
    this.#stopsDueMs = 0;
    this.#loop.wake();
    joint.note({ name: 'changed' });
  }

  awaitsStop(joint: Joint): boolean {
    return this.#wanted.stops.has(joint);
  }

  awaitsMove(joint: Joint): boolean {
    return this.#wanted.moves.has(joint);
  }

  /** True for a gripper that was sent a push to open since its last stop. */
  mayBeOpening(joint: Joint): boolean {
    return this.#opening.has(joint);
  }

  /** True if that push is also the newest that was asked of it. */
  isOpening(joint: Joint): boolean {
    const isNewest = !this.awaitsMove(joint) && !this.awaitsStop(joint);
    return isNewest && opensGripper(joint, this.#lastSent.get(joint) ?? 0);
  }

  withdrawOpening(joint: Joint): void {
    if (opensGripper(joint, this.#wanted.moves.get(joint)?.value ?? 0)) this.withdraw(joint);
  }

  confirmStop(joint: Joint): void {
    this.#opening.delete(joint);
    this.#lastSent.delete(joint);
    this.#wanted.confirmStop(joint);
  }

  withdraw(joint: Joint): void {
    this.#wanted.withdrawMove(joint);
    this.#unconfirmed.delete(joint);
  }

  /** For a joint that is given another goal on purpose, as when torque comes on. */
  forgetSent(joint: Joint): void {
    this.#unconfirmed.delete(joint);
  }

  /** For when a joint has become ready, and its move can go. */
  wake(): void {
    if (this.#wanted.moves.size > 0) this.#loop.wake();
  }

  close(): Promise<void> {
    return this.#loop.stop();
  }

  /** Undefined while streams are flowing, since the next move makes up for a lost one. */
  nextCheck(): GoalCheck | undefined {
    const nowMs = performance.now();
    const ended = [...this.#unconfirmed].filter(
      ([joint, { sentMs }]) => nowMs - sentMs >= STREAM_ENDED_MS && !joint.master.isMissing,
    );
    const [oldest] = ended;
    if (oldest === undefined) return undefined;
    const register = MODES[oldest[0].setting.mode].goal;
    const checked = ended.filter(([joint]) => MODES[joint.setting.mode].goal === register);
    return {
      register,
      judge: (rawGoals) => {
        for (const [joint, sent] of checked) this.#judge(joint, sent, rawGoals.get(joint.master.id));
      },
    };
  }

  #judge(joint: Joint, sent: SentMove, presentGoal: number | undefined): void {
    if (presentGoal === undefined || this.#unconfirmed.get(joint) !== sent) return;
    this.#unconfirmed.delete(joint);
    if (presentGoal === sent.value || this.#wanted.moves.has(joint)) return;
    // With its first time, so that it is dropped if it has become too old.
    this.#wanted.move(joint, sent.value, sent.askedMs);
    this.#loop.wake();
  }

  async #send(): Promise<number> {
    for (const joint of this.#wanted.dropStaleMoves())
      this.#giveUp(joint, `Dropped a command, because ${joint.name} could not take it in time`);
    const packets = new GoalPackets();
    if (performance.now() >= this.#stopsDueMs) this.#addStops(packets);
    if (!this.#turns.isReserved) this.#addMoves(packets);
    // If the link is down, a stop is repeated, and the check of a move finds it missing.
    await packets.send(this.#bus);
    const isAnyWaiting = this.#wanted.moves.size + this.#wanted.stops.size > 0;
    return isAnyWaiting ? REPEAT_MS : Infinity;
  }

  /** The quick way for a stop. The joint's own round of work confirms it, and covers what is left out here. */
  #addStops(packets: GoalPackets): void {
    this.#stopsDueMs = performance.now() + REPEAT_MS;
    for (const joint of this.#wanted.stops) {
      const { master, setting, servos } = joint;
      // While a joint is released, only the first stop after a move may come between its packets.
      if (this.#turns.isReserved && !this.#lastSent.has(joint)) continue;
      const modeCode = master.known.get('Operating_Mode');
      if (modeCode === undefined || servos.some(({ mayWakeOnGoal }) => mayWakeOnGoal)) continue;
      const register = goalRegisterOf(modeCode);
      // An effort bears the arm's weight, so it stays while the joint waits for its turn to change mode.
      const isStoppable = register === 'Goal_Velocity' || register === MODES[setting.mode].goal;
      if (!isStoppable || register === 'Goal_Position') continue;
      packets.add(register, master.id, 0);
      this.#lastSent.delete(joint);
    }
  }

  #addMoves(packets: GoalPackets): void {
    for (const [joint, move] of this.#wanted.moves) {
      if (!joint.takesMoves) continue;
      this.#wanted.withdrawMove(joint);
      const value = asNearAsAllowed(joint, move.value);
      if (!this.#accepts(joint, value)) continue;
      const register = MODES[joint.setting.mode].goal;
      if (opensGripper(joint, value)) this.#opening.add(joint);
      this.#lastSent.set(joint, value);
      addStretchedProfile(packets, joint, value);
      joint.master.forgetWhatChangesWith(register);
      // Deleted first, so that the map stays in the order of sending.
      this.#unconfirmed.delete(joint);
      this.#unconfirmed.set(joint, { ...move, value, sentMs: performance.now() });
      packets.add(register, joint.master.id, value);
    }
  }

  /** In a Sync Write, a servo would refuse a goal in silence. */
  #accepts(joint: Joint, raw: number): boolean {
    const { master, setting, servos } = joint;
    const limp = servos.find(({ known, mayWakeOnGoal }) => known.get('Torque_Enable') !== 1 || mayWakeOnGoal);
    const unfitness = limp === undefined ? joint.shadowProblem : `${limp.name} has no torque`;
    if (unfitness !== undefined) {
      this.#refuse(joint, 'limp', unfitness);
      return false;
    }
    const { min, max } = knownGoalRange(master, MODES[setting.mode].code);
    if (raw >= min && raw <= max) return true;
    const text = (value: number): string => fromRawGoal(master.model, setting.mode, value).toFixed(3);
    const problem = `${joint.name} takes ${text(min)} to ${text(max)} in ${setting.mode} mode, not ${text(raw)}`;
    // A refused speed has still called off the one before it.
    if (joint.isDrivenBySpeedOrEffort) this.#giveUp(joint, `Refused a goal: ${problem}`);
    else this.#refuse(joint, 'range', problem);
    return false;
  }

  #refuse(joint: Joint, kind: string, problem: string): void {
    this.#warnings.warn(`${joint.name} ${kind}`, `Refused a goal: ${problem}`);
  }

  /** The user has called off the speed or effort that the joint has, so it must not turn on with that. */
  #giveUp(joint: Joint, warning: string): void {
    this.droppedCount += 1;
    this.#warnings.warn(`${joint.name} ${kindOfMistake(warning)}`, warning);
    const isGrippersHold = joint.isGripper && joint.setting.mode !== 'velocity';
    if (joint.isDrivenBySpeedOrEffort && !isGrippersHold && !this.awaitsStop(joint)) this.stop(joint);
    else this.withdraw(joint);
    this.onDropped(joint);
  }
}

const opensGripper = ({ isGripper, setting }: Joint, raw: number): boolean =>
  isGripper && MODES[setting.mode].field === 'effort' && raw > 0;

function addStretchedProfile(packets: GoalPackets, joint: Joint, goalSteps: number): void {
  const durationMs = stretchedDurationMs(joint, goalSteps);
  if (durationMs === undefined) return;
  joint.master.forgetWhatChangesWith('Profile_Velocity');
  packets.add('Profile_Velocity', joint.master.id, durationMs);
}
