import { ControlLoop } from '@taxelkit/device-link';
import {
  decodeValue,
  REGISTERS,
  stepsToRadians,
  type DynamixelBus,
  type RegisterName,
  type Reply,
} from '@taxelkit/dynamixel/internal';
import { describeError } from '@taxelkit/foundation/internal';
import type { JointReading } from './arm.js';
import type { BusTurns } from './bus-turns.js';
import type { GoalSender } from './goal-sender.js';
import type { Joint } from './joint.js';
import type { Servo } from './servo.js';
import type { Context } from './steps/context.js';
import { endKeptEffortIfMoving } from './steps/leftover-effort.js';

const { Present_Current: CURRENT, Present_Velocity: VELOCITY, Present_Position: POSITION } = REGISTERS;
/** Ten bytes hold all three. After a lost reply more are read, so that the late reply cannot pass for a new one. */
const MOTION_BYTES = { min: 10, max: 21 };
/** The original's scale for every model, although some measure load instead. */
const DEFAULT_MILLIAMPS_PER_UNIT = 2.69;
/** Read in turn, by sync read. They lie apart, and what a read across the gaps gives is unconfirmed. */
const CONDITION_REGISTERS = ['Hardware_Error_Status', 'Torque_Enable', 'Bus_Watchdog'] as const;
const CHECK_PERIOD_MS = 1000 / 12;

const stepsOf = ({ data }: Reply): number => decodeValue(POSITION, data, POSITION.address - CURRENT.address);

function toReading({ model }: Servo, reply: Reply): JointReading {
  const { data, readAtMs } = reply;
  const rawVelocity = decodeValue(VELOCITY, data, VELOCITY.address - CURRENT.address);
  return {
    position: stepsToRadians(model, stepsOf(reply)),
    velocity: rawVelocity * model.radPerSecPerUnit,
    effort: decodeValue(CURRENT, data) * (model.milliampsPerUnit ?? DEFAULT_MILLIAMPS_PER_UNIT),
    readAtMs,
  };
}

/** Reads the servos, and casts doubt on what is known when one falls silent, changes by itself or comes back. */
export class ServoWatcher {
  readonly #bus: DynamixelBus;
  readonly #turns: BusTurns;
  readonly #joints: readonly Joint[];
  readonly #goals: GoalSender;
  readonly #loop: ControlLoop;
  #conditionCount = 0;
  #hasCheckedGoalsLast = false;
  #nextCheckMs = Infinity;
  #lastMotionReadMs = -Infinity;

  constructor(joints: readonly Joint[], { bus, turns, goals, logger }: Context) {
    this.#turns = turns;
    this.#bus = bus;
    this.#joints = joints;
    this.#goals = goals;
    this.#loop = new ControlLoop(
      () => turns.share(() => this.#check()),
      (error) => logger.error(`While watching the servos: ${describeError(error)}`),
    );
    this.#loop.wake();
  }

  async readMotion(joints: readonly Joint[]): Promise<(JointReading | undefined)[]> {
    const replies = await this.#turns.share(() => {
      const masters = joints.filter(isAwake).map(({ master }) => master);
      return this.#read(masters, CURRENT.address, MOTION_BYTES.min, MOTION_BYTES.max);
    });
    this.#checkIfDueBeforeNextRead();
    return joints.map((joint) => {
      const { master } = joint;
      const reply = replies.get(master.id);
      if (reply === undefined) return undefined;
      master.lastSteps = stepsOf(reply);
      return toReading(master, reply);
    });
  }

  stop(): Promise<void> {
    return this.#loop.stop();
  }

  /** Just after a read of motion, the wire is free for longest. At any other time a check could delay the next read. */
  #checkIfDueBeforeNextRead(): void {
    const nowMs = performance.now();
    const readPeriodMs = nowMs - this.#lastMotionReadMs;
    this.#lastMotionReadMs = nowMs;
    // Following slower reads would make the checks much more frequent.
    const isReadOften = readPeriodMs < CHECK_PERIOD_MS / 2;
    if (isReadOften && nowMs + readPeriodMs >= this.#nextCheckMs) this.#loop.wake();
  }

  /** One packet each time. A check of goals takes the place of a condition's, so a command costs no extra packet. */
  async #check(): Promise<number> {
    const startMs = performance.now();
    this.#nextCheckMs = Infinity;
    const servos = this.#joints.filter(isAwake).flatMap((joint) => joint.servos);
    const goalCheck = this.#hasCheckedGoalsLast ? undefined : this.#goals.nextCheck();
    this.#hasCheckedGoalsLast = goalCheck !== undefined;
    if (goalCheck === undefined) await this.#checkCondition(servos);
    else goalCheck.judge(await this.#readRegister(servos, goalCheck.register));
    await this.#probe(servos);
    await this.#watchKeptEfforts();
    this.#nextCheckMs = startMs + CHECK_PERIOD_MS;
    return Math.max(1, this.#nextCheckMs - performance.now());
  }

  /** The joint states may come too rarely for that, or not at all. */
  async #watchKeptEfforts(): Promise<void> {
    const joints = this.#joints.filter((joint) => joint.keptEffortAtSteps !== undefined && isAwake(joint));
    if (joints.length === 0) return;
    const masters = joints.map(({ master }) => master);
    const positions = await this.#readRegister(masters, 'Present_Position');
    for (const joint of joints) {
      const steps = positions.get(joint.master.id);
      if (steps !== undefined) endKeptEffortIfMoving(joint, steps, this.#goals);
    }
  }

  async #checkCondition(servos: readonly Servo[]): Promise<void> {
    const hasWatchdogs = servos.every(({ hasWatchdog }) => hasWatchdog);
    const names = CONDITION_REGISTERS.filter((name) => name !== 'Bus_Watchdog' || hasWatchdogs);
    const name = names[this.#conditionCount % names.length] ?? 'Torque_Enable';
    this.#conditionCount += 1;
    const expected = servos.map((servo) => ({
      servo,
      before: servo.known.get(name),
      settle: servo.known.expect(name),
    }));
    const values = await this.#readRegister(servos, name);
    for (const { servo, before, settle } of expected) {
      const value = values.get(servo.id);
      settle(value);
      const isNews = before !== undefined && value !== undefined && value !== before;
      if (isNews) servo.onDoubt();
    }
  }

  async #readRegister(servos: readonly Servo[], name: RegisterName): Promise<Map<number, number>> {
    const register = REGISTERS[name];
    const having = servos.filter(({ model }) => model.table.has(name));
    const replies = await this.#read(having, register.address, register.size);
    return new Map([...replies].map(([id, { data }]) => [id, decodeValue(register, data)]));
  }

  /** A try at a silent servo costs the others a timeout, so only one is tried. If it is back, the next is tried too. */
  async #probe(servos: readonly Servo[]): Promise<void> {
    const missing = servos.filter(({ isMissing }) => isMissing);
    const due = missing.filter(({ presence }) => presence.isWorthAsking);
    const first = due[this.#conditionCount % due.length];
    if (first === undefined) return;
    for (const servo of new Set([first, ...missing])) {
      try {
        await this.#bus.ping(servo.id, 1);
        servo.noteAnswer();
      } catch (error) {
        servo.noteSilence(error);
        return;
      }
    }
  }

  async #read(
    servos: readonly Servo[],
    address: number,
    minBytes: number,
    maxBytes = minBytes,
  ): Promise<ReadonlyMap<number, Reply>> {
    const asked = servos.filter(({ isMissing }) => !isMissing);
    const ids = asked.map(({ id }) => id);
    let replies = new Map<number, Reply>();
    let reason: unknown = 'It does not answer';
    try {
      replies = await this.#bus.syncRead(ids, address, minBytes, maxBytes);
    } catch (error) {
      reason = error;
    }
    for (const servo of asked) {
      if (replies.has(servo.id)) servo.noteAnswer();
      else servo.noteSilence(reason);
    }
    return replies;
  }
}

const isAwake = ({ state }: Joint): boolean => state.name !== 'rebooting';
