import { sleep } from '@taxelkit/foundation/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import { SHELF } from '@taxelkit/sim-gripper/internal';
import { Float64MultiArray, Trigger } from '@taxelkit/standard-msgs';
import { ChooseThing, GraspState, SimGripperState } from '@taxelkit/taxelkit-msgs';
import { CAP_N, MAX_SLID_M } from '../grasp/trial.js';
import type { Row } from '../report.js';
import type { FaultyCable } from './faulty-cable.js';
import { Findings } from './findings.js';
import { GRIPPER, REFLEX_STATE } from './gripper-rig.js';
import { describeWait, GIVE_UP_MS, IN_FLIGHT_MS, msUntil, WAIT_LONG } from './waiting.js';

/** When the pads' cable fails in a grasp. The grasps go through these in turn. */
const FAULT_MOMENTS = ['never', 'holding', 'closing'] as const;
const MIN_HELD_SHARE = 0.9;
/** A minute has about eight lifts, which are too few to measure that share. From 30 lifts on, the share decides. */
const MISSES_BY_CHANCE = 3;
const MAX_PEAK_N = 1.1 * CAP_N;
/** Each is a millimetre short of the end of that motion. */
const OPEN_M = 0.039;
const LIFTED_M = 0.049;
/** Time for the pads' frames to come back, in which a reflex in fault must stay still. */
const AFTER_MENDING_MS = 1000;

/** Picks up one thing after another with the reflex. The judge is what the simulator's physics knows. */
export class Grasps {
  readonly #observer: RosNode;
  readonly #cable: FaultyCable;
  readonly #random: () => number;
  readonly #notHeld = new Findings('reflex');
  readonly #refusals = new Findings('reflex');
  readonly #unaskedGoals = new Findings('reflex');
  readonly #disobediences = new Findings('reflex');
  #reflex = { state: 'open', reason: '' };
  #truth: SimGripperState | undefined;
  #mustStayStill = false;
  #graspCount = 0;
  #liftCount = 0;
  #peakN = 0;
  #faultCount = 0;
  #slowestFaultMs = 0;

  constructor(observer: RosNode, cable: FaultyCable, random: () => number) {
    this.#observer = observer;
    this.#cable = cable;
    this.#random = random;
    observer.subscribe(GraspState, REFLEX_STATE, (message) => {
      this.#reflex = message;
    });
    observer.subscribe(SimGripperState, `${GRIPPER}/sim_gripper/state`, (truth) => {
      this.#truth = truth;
      this.#peakN = Math.max(this.#peakN, truth.grip_force_n);
    });
    observer.subscribe(Float64MultiArray, `${GRIPPER}/gripper_controller/commands`, ({ data }) => {
      if (this.#mustStayStill) this.#unaskedGoals.add(() => `it sent the goal ${data.join()} in a fault`);
    });
  }

  async graspOnce(): Promise<void> {
    const random = this.#random;
    const faultMoment = FAULT_MOMENTS[this.#graspCount % FAULT_MOMENTS.length];
    const name = SHELF[Math.floor(random() * SHELF.length)]?.name;
    const fault = random() < 0.5 ? 'cut' : 'stall';
    const closesMs = 300 * random();
    const pauseMs = 500 + 2000 * random();

    await this.#observer.callService(ChooseThing, `${GRIPPER}/sim_gripper/choose`, { name }, WAIT_LONG);
    const isGrasping = await this.#orderGrasp();
    if (!isGrasping) return;
    this.#graspCount += 1;
    if (faultMoment === 'closing') {
      await sleep(closesMs);
      await this.#blind(fault);
    } else {
      const isLifted = await this.#lift();
      if (isLifted && faultMoment === 'holding') await this.#blind(fault);
      this.#judgeHold(isLifted);
    }
    await this.#release();
    await sleep(pauseMs);
  }

  rows(): Row[] {
    const heldCount = this.#liftCount - this.#notHeld.count;
    const isOftenHeld = heldCount / this.#liftCount >= MIN_HELD_SHARE;
    const areMissesFew = this.#notHeld.count <= MISSES_BY_CHANCE && heldCount > this.#notHeld.count;
    const obeyedCount = this.#graspCount - this.#disobediences.count;
    const unaskedCount = this.#unaskedGoals.count;
    const refusalCount = this.#refusals.count;
    return [
      {
        what: `Reflex: ${this.#graspCount + refusalCount} orders to grasp`,
        result: `${refusalCount} refused for ${GIVE_UP_MS} ms`,
        target: { text: '0', isMet: refusalCount === 0 },
      },
      {
        what: `Reflex: ${this.#liftCount} things to lift`,
        result: `${heldCount} held; hardest grip ${this.#peakN.toFixed(1)} N`,
        target: {
          text: `≥ ${100 * MIN_HELD_SHARE} %, or all but ${MISSES_BY_CHANCE}; ≤ ${MAX_PEAK_N.toFixed(0)} N`,
          isMet: (isOftenHeld || areMissesFew) && this.#peakN <= MAX_PEAK_N,
        },
      },
      {
        what: `Reflex: ${this.#faultCount} faults`,
        result: `${unaskedCount} goals unasked; slowest report ${describeWait(this.#slowestFaultMs)}`,
        target: {
          text: `0; ≤ ${IN_FLIGHT_MS} ms`,
          isMet: this.#faultCount > 0 && unaskedCount === 0 && this.#slowestFaultMs <= IN_FLIGHT_MS,
        },
      },
      {
        what: `Reflex: ${this.#graspCount} releases`,
        result: `the fingers opened after ${obeyedCount}`,
        target: { text: 'after all', isMet: obeyedCount === this.#graspCount },
      },
    ];
  }

  #call(service: string): Promise<{ success: boolean; message: string }> {
    return this.#observer.callService(Trigger, `${GRIPPER}/${service}`, {}, WAIT_LONG);
  }

  /** The reflex rightly refuses until the pads are heard again, so it is asked more than once. Tells whether it agreed. */
  async #orderGrasp(): Promise<boolean> {
    const giveUpMs = performance.now() + GIVE_UP_MS;
    let answer = await this.#call('grasp_reflex/grasp');
    while (!answer.success) {
      if (performance.now() > giveUpMs) {
        const { message } = answer;
        this.#refusals.add(() => `it will not grasp: ${message}`);
        return false;
      }
      await sleep(200);
      answer = await this.#call('grasp_reflex/grasp');
    }
    return true;
  }

  /** Tells whether the reflex held on until the end of the lift. */
  async #lift(): Promise<boolean> {
    this.#liftCount += 1;
    await msUntil(() => !['open', 'closing'].includes(this.#reflex.state));
    const isHolding = (): boolean => this.#reflex.state === 'holding';
    if (!isHolding()) return false;
    await this.#call('sim_gripper/lift');
    const tookMs = await msUntil(() => this.#truth?.activity === 'resting' && this.#truth.lift_m > LIFTED_M);
    return tookMs < Infinity && isHolding();
  }

  #judgeHold(isLifted: boolean): void {
    if (this.#truth === undefined) throw new Error('The simulated gripper has not been heard');
    const { thing, crushed, dropped, slid_m: slidM } = this.#truth;
    if (isLifted && !crushed && !dropped && slidM < MAX_SLID_M) return;
    const { state, reason } = this.#reflex;
    this.#notHeld.add(() => `not held: ${JSON.stringify({ thing, state, reason, crushed, dropped, slidM })}`);
  }

  /** Takes the pads away for a while. The reflex must say so, and send nothing more, also when they are back. */
  async #blind(fault: 'cut' | 'stall'): Promise<void> {
    this.#faultCount += 1;
    await this.#cable.set({ kind: fault });
    const tookMs = await msUntil(() => this.#reflex.state === 'fault');
    this.#slowestFaultMs = Math.max(this.#slowestFaultMs, tookMs);
    // Goals from before the fault are on another topic, so they may arrive after its report.
    await sleep(IN_FLIGHT_MS);
    this.#mustStayStill = true;
    await this.#cable.set({ kind: 'sound' });
    await sleep(AFTER_MENDING_MS);
    this.#mustStayStill = false;
  }

  async #release(): Promise<void> {
    const { message } = await this.#call('grasp_reflex/release');
    const tookMs = await msUntil(
      () => this.#reflex.state === 'open' && (this.#truth?.finger_m ?? 0) > OPEN_M,
    );
    if (tookMs === Infinity)
      this.#disobediences.add(() => `the fingers did not open. It answered: ${message}`);
  }
}
