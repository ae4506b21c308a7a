import {
  closureAt,
  INITIAL_STATE,
  isGripping,
  positionAt,
  sampleOf,
  stepReflex,
  whyNotGrasp,
  XELA_TUNING,
  type ReflexEvent,
} from '@taxelkit/grasp-reflex/internal';
import { defineNode, type Publisher, type RosNode } from '@taxelkit/ros-runtime';
import { OPEN_M } from '@taxelkit/sim-gripper/internal';
import { Float64MultiArray, JointState, Trigger } from '@taxelkit/standard-msgs';
import { GraspState, Touch } from '@taxelkit/taxelkit-msgs';
import { z } from 'zod';

export const CAP_NEWTONS = 20;
/** The reflex's goals come here, and go on to the gripper. */
export const REFLEX_COMMANDS = 'grasp_reflex/commands';

const FORCE_NEWTONS = { least: 1, atStart: 10, most: 18 };
const TRAVEL = { open: OPEN_M, closed: 0 };
const TICK_PERIOD_MS = 50;
/** While the reflex grips or opens, its goals are never further apart than this. */
const REFLEX_QUIET_SEC = 0.15;

const nowSec = (): number => performance.now() / 1000;

interface Outcome {
  success: boolean;
  message: string;
}

/** The reflex's own controller, kept from feeling shear. It then holds its lightest grip, whatever the load. */
class FixedGrip {
  readonly #node: RosNode;
  readonly #commands: Publisher<Float64MultiArray>;
  readonly #reports: Publisher<GraspState>;
  #state = INITIAL_STATE;
  #forceNewtons = FORCE_NEWTONS.atStart;
  #reflexHeardSec = -Infinity;

  constructor(node: RosNode) {
    this.#node = node;
    this.#commands = node.createPublisher(Float64MultiArray, 'gripper_controller/commands');
    this.#reports = node.createPublisher(GraspState, 'fixed_grip/state');
  }

  setForce(newtons: number): void {
    const { least, most } = FORCE_NEWTONS;
    if (newtons >= least && newtons <= most) this.#forceNewtons = newtons;
    else
      this.#node.warnings.warn('force', `A fixed force must be from ${least} to ${most} N, not ${newtons}`);
  }

  hearTouch(touch: Touch): void {
    const pads = touch.pads.map((pad) => ({ ...sampleOf(pad), shear: NaN }));
    this.#stepAndCommand({ kind: 'touch', pads, timeSec: nowSec() });
  }

  hearFinger(fingerM: number): void {
    this.#step({ kind: 'position', closure: closureAt(TRAVEL, fingerM), timeSec: nowSec() });
  }

  /** The gripper has one owner at a time, so any goal of the reflex ends a fixed grip. */
  giveWay(command: Float64MultiArray): void {
    this.#reflexHeardSec = nowSec();
    if (this.#state.phase !== 'open') this.#step({ kind: 'release', timeSec: nowSec() });
    this.#commands.publish(command);
  }

  grasp(): Outcome {
    const timeSec = nowSec();
    const isReflexBusy = timeSec - this.#reflexHeardSec < REFLEX_QUIET_SEC;
    const problem = isReflexBusy
      ? 'The reflex is still using the gripper'
      : whyNotGrasp(this.#state, timeSec);
    if (problem !== undefined) return { success: false, message: problem };
    this.#stepAndCommand({ kind: 'grasp', timeSec });
    return { success: true, message: `Grasping with ${this.#forceNewtons} N` };
  }

  release(): Outcome {
    if (this.#state.phase !== 'open') this.#stepAndCommand({ kind: 'release', timeSec: nowSec() });
    return { success: true, message: 'Opening' };
  }

  tick(): void {
    this.#step({ kind: 'tick', timeSec: nowSec() });
    const { phase, reason, touch } = this.#state;
    this.#reports.publish({
      header: { stamp: this.#node.clock.now() },
      state: phase,
      reason,
      unit: 'N',
      grip_force: touch?.maxNormal ?? NaN,
      shear_force: NaN,
      target_force: isGripping(phase) ? this.#forceNewtons : NaN,
      max_force: CAP_NEWTONS,
    });
  }

  #step(event: ReflexEvent): void {
    const settings = {
      maxForce: CAP_NEWTONS,
      minForce: this.#forceNewtons,
      shearRatio: 1,
      closingSpeedPerSec: XELA_TUNING.closingSpeedPerSec,
    };
    this.#state = stepReflex(settings, this.#state, event);
  }

  #stepAndCommand(event: ReflexEvent): void {
    const goalBefore = this.#state.goal;
    this.#step(event);
    const { goal } = this.#state;
    if (goal !== undefined && goal !== goalBefore)
      this.#commands.publish({ data: [positionAt(TRAVEL, goal)] });
  }
}

/** Only for the demo's simulated gripper: what the viewer's grasp panel compares the reflex with. */
export const fixedGripNode = defineNode({
  name: 'fixed_grip',
  executable: 'fixed_grip_node',
  summary: 'Holds with one force, whatever the load',
  parameters: z.object({}),
  setup(node) {
    const grip = new FixedGrip(node);
    node.subscribe(Touch, 'touch', (touch) => grip.hearTouch(touch));
    node.subscribe(JointState, 'joint_states', ({ position }) => grip.hearFinger(position.at(0) ?? NaN));
    node.subscribeToCommands(Float64MultiArray, 'fixed_grip/force', ({ data }) =>
      grip.setForce(data.at(0) ?? NaN),
    );
    node.subscribeToCommands(Float64MultiArray, REFLEX_COMMANDS, (command) => grip.giveWay(command));
    node.createCommandService(Trigger, 'fixed_grip/grasp', () => grip.grasp());
    node.createCommandService(Trigger, 'fixed_grip/release', () => grip.release());
    node.createTimer({ periodMs: TICK_PERIOD_MS }, () => grip.tick());
  },
});
