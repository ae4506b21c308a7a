import { Bus, linkTarget, patiently, type TrafficLog } from '@taxelkit/device-link/internal';
import { describeError, hasCode, sleep, TaxelkitError, type Logger } from '@taxelkit/foundation/internal';
import {
  checkedValues,
  describeHandFaults,
  HandKeeper,
  requireHandId,
  requireRestingForces,
  type GroupName,
  type HandWishes,
} from '@taxelkit/inspire-core/internal';
import {
  runAdaptiveForce,
  type AdaptiveForceGoal,
  type AdaptiveForceOptions,
  type AdaptiveForceResult,
  type HandSample,
} from '../force/adaptive-force.js';
import { SimulatedRh56Bus, type SimulatedBusOptions } from '../sim/simulated-bus.js';
import { DEFAULT_BAUD_RATE } from './frames.js';
import { HandRegisters } from './hand-registers.js';

export const VENDOR_SERVICE_ADVICE = 'On a Unitree robot, run: sudo systemctl stop inspire_hand.service';

/** The manual gives about 6 s; Unitree's driver waits 10. */
const DEFAULT_CALIBRATION_MS = 10_000;
/** The hand refreshes its readings every 20 ms, so a reading this young need not be fetched again. */
const FRESH_MS = 22;
const ATTEMPTS = 3;
const SETTING_NAMES = { targetAngles: 'The angle', speeds: 'The speed', forceLimits: 'The force limit' };

export interface HandOptions {
  bus: Bus;
  /** On Unitree's H1 the right hand is 1 and the left is 2. From the factory it is 1. */
  handId: number;
  baudRate?: number;
}

/** A bus for a path, `tcp://host:port` or `sim`. Call `open` on it. */
export function createBus(
  port: string,
  options: {
    baudRate?: number;
    logger?: Logger;
    simulator?: SimulatedBusOptions;
    trafficLog?: TrafficLog;
  } = {},
): Bus {
  const { baudRate = DEFAULT_BAUD_RATE, logger, simulator, trafficLog } = options;
  const simulate = (): SimulatedRh56Bus => new SimulatedRh56Bus({ baudRate, ...simulator });
  const target = linkTarget(port, { baudRate, simulate, busyAdvice: VENDOR_SERVICE_ADVICE });
  return new Bus(trafficLog?.watch(target, { device: 'RH56', baudRate }) ?? target, logger);
}

/**
 * One RH56 hand. Values come in groups of six: pinky, ring, middle, index, thumb bend, thumb rotation.
 * Angles run from 0 (closed) to 1000 (open), and forces are nominally grams. In what is set, -1 leaves a joint alone.
 */
export class RH56Hand {
  readonly handId: number;
  readonly bus: Bus;
  /** Keeps the speeds and limits that were set, and restores them before a move if the hand has lost them. */
  readonly keeper: HandKeeper;
  readonly #registers: HandRegisters;
  readonly #latest = new Map<GroupName, { values: number[]; atMs: number }>();
  #routine: { name: string; done: Promise<unknown> } | undefined;

  /** One hand on a port of its own. Close it with `hand.bus.close()`. */
  static async open(
    port: string,
    handId = 1,
    options: Parameters<typeof createBus>[1] = {},
  ): Promise<RH56Hand> {
    const hand = new RH56Hand({ bus: createBus(port, options), handId, baudRate: options.baudRate });
    await hand.bus.openOrClose();
    return hand;
  }

  constructor({ bus, handId, baudRate = DEFAULT_BAUD_RATE }: HandOptions) {
    requireHandId(handId);
    this.handId = handId;
    this.bus = bus;
    const registers = new HandRegisters(bus, handId, baudRate);
    this.#registers = registers;
    this.keeper = new HandKeeper({
      bus,
      replyTimer: registers.replyTimer,
      writesSingleLimits: true,
      // A grip slows a finger before it lets it press harder.
      limitOrder: ['speeds', 'forceLimits'],
      read: (group) => this.#retry(() => registers.read(group, true), 1),
      poll: (group) => registers.read(group),
      write: (group, values, isStillWanted) =>
        this.#retry(() => registers.write(group, values, isStillWanted), 1),
    });
  }

  /** The routine that has the hand just now, if any. Until it ends, the hand takes no other commands. */
  get busyWith(): string | undefined {
    return this.#routine?.name;
  }

  get isCalibrating(): boolean {
    return this.busyWith === 'calibration';
  }

  /** Reads one group, trying up to `attempts` times. Currents are in mA, and temperatures in °C. */
  async read(group: GroupName, attempts = ATTEMPTS): Promise<number[]> {
    const values = await this.#retry(() => this.#registers.read(group), attempts);
    this.#latest.set(group, { values, atMs: performance.now() });
    return values;
  }

  /** Each joint's faults in words, such as "index: stall". */
  async readFaults(): Promise<string[]> {
    const errors = await this.read('errors');
    const statuses = await this.read('statuses');
    return describeHandFaults(errors, statuses);
  }

  /** Resolves when the hand has acknowledged, which is before it has moved. */
  setAngles(angles: readonly number[], attempts = ATTEMPTS, askedMs?: number): Promise<void> {
    return this.#set('targetAngles', angles, attempts, askedMs);
  }

  setSpeeds(speeds: readonly number[]): Promise<void> {
    return this.#set('speeds', speeds);
  }

  /** A closing finger stops at its limit, but overshoots it by more the faster it moves. */
  setForceLimits(forces: readonly number[]): Promise<void> {
    return this.#set('forceLimits', forces);
  }

  /** Over-temperature stays until the joint has cooled. */
  clearErrors(): Promise<void> {
    return this.#retry(() => this.#registers.trigger('clearErrors'));
  }

  /** Writes the settings to flash, and throws unless the hand reports success. The bus is quiet meanwhile. */
  save(): Promise<void> {
    return this.#exclusively('saving', async () => {
      // The limits of a grip that failed must not be the ones that are saved.
      await this.keeper.settle();
      // Whether saving makes the present limits the power-on ones is unconfirmed.
      this.keeper.noteSettingsChange();
      await this.#retry(() => this.#registers.save(), 1);
    });
  }

  /** The hand moves by itself and zeroes its force sensors, so it must be empty. Returns the forces afterwards. */
  calibrate({
    waitMs = DEFAULT_CALIBRATION_MS,
    signal,
  }: { waitMs?: number; signal?: AbortSignal } = {}): Promise<number[]> {
    return this.#exclusively('calibration', async () => {
      await this.keeper.settle();
      await this.#retry(() => this.#registers.trigger('calibrate'), 1).catch(async (cause: unknown) => {
        if (!hasCode(cause, 'REPLY_TIMEOUT')) throw cause;
        // A hand that is there may have begun, so it gets no setpoints for that long.
        await this.read('angles').then(
          () => sleep(waitMs, signal),
          () => undefined,
        );
        throw new TaxelkitError(
          'REPLY_TIMEOUT',
          `${describeError(cause)}. If only its reply was lost, it is moving by itself: keep clear`,
          { cause },
        );
      });
      await sleep(waitMs, signal);
      if (signal?.aborted === true)
        throw new TaxelkitError('STOPPED', 'Stopped waiting; the hand finishes its calibration by itself');
      const forces = await this.read('forces');
      const faults = await this.readFaults();
      return requireRestingForces(forces, faults);
    });
  }

  /** Closes each finger until it reaches its force. Aborting the signal holds the fingers where they are. */
  adaptiveForce(goal: AdaptiveForceGoal, options: AdaptiveForceOptions = {}): Promise<AdaptiveForceResult> {
    const hand = {
      read: (group: GroupName) => this.read(group),
      command: (wishes: HandWishes) => this.#commandForGrip(wishes),
      giveBack: (joints: readonly number[]) => this.keeper.giveBack(joints),
      sample: () => this.#sample(),
    };
    return this.#exclusively('adaptive force control', async () => {
      await this.keeper.settle();
      return runAdaptiveForce(hand, goal, options);
    });
  }

  /** Resolves when no routine is running. */
  async idle(): Promise<void> {
    await this.#routine?.done.catch(() => undefined);
  }

  /** Shares the readings of whoever else is polling, so that state keeps its rate during force control. */
  async #sample(): Promise<HandSample> {
    const fresh = async (group: GroupName): Promise<number[]> => {
      const latest = this.#latest.get(group);
      return latest !== undefined && performance.now() - latest.atMs < FRESH_MS
        ? latest.values
        : this.read(group);
    };
    return { angles: await fresh('angles'), forces: await fresh('forces') };
  }

  /** A grip is still wanted after a stall of this process, so a command that the stall made too old is given anew. */
  async #commandForGrip(wishes: HandWishes): Promise<void> {
    const deliver = (): Promise<void> =>
      this.keeper.deliver(wishes, { attempts: ATTEMPTS, isBorrowed: true });
    await deliver().catch((error: unknown) => {
      if (!hasCode(error, 'COMMAND_DROPPED')) throw error;
      return deliver();
    });
  }

  async #set(
    group: keyof typeof SETTING_NAMES,
    values: readonly number[],
    attempts = ATTEMPTS,
    askedMs?: number,
  ): Promise<void> {
    this.#requireIdle();
    await this.keeper.deliver(
      { [group]: checkedValues(SETTING_NAMES[group], values) },
      { attempts, askedMs },
    );
  }

  #requireIdle(): void {
    if (this.#routine !== undefined)
      throw new TaxelkitError('HAND_BUSY', `Hand ${this.handId} is busy with ${this.#routine.name}`);
  }

  async #exclusively<Result>(name: string, routine: () => Promise<Result>): Promise<Result> {
    this.#requireIdle();
    const done = routine();
    this.#routine = { name, done };
    try {
      return await done;
    } finally {
      this.#routine = undefined;
    }
  }

  async #retry<Result>(transaction: () => Promise<Result>, attempts = ATTEMPTS): Promise<Result> {
    try {
      return await patiently(transaction, attempts);
    } catch (cause) {
      if (!hasCode(cause, 'REPLY_TIMEOUT')) throw cause;
      const advice = this.bus.sharingProblem ?? 'check its power, cable, ID and baud rate';
      throw new TaxelkitError(
        'REPLY_TIMEOUT',
        `Hand ${this.handId} is silent (${describeError(cause)}); ${advice}`,
        { cause },
      );
    }
  }
}
