import { describeError, hasCode, sleep } from '@taxelkit/foundation/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import {
  GripperCommandAction,
  type GripperCommand,
  type GripperCommandActionResult,
} from '@taxelkit/standard-msgs';
import { clamp } from '../controller/maths.js';
import type { Closure } from '../controller/types.js';
import { closureAt, positionAt, type Gripper } from '../grippers/gripper.js';
import type { Grasp, GraspReport } from './grasp.js';
import { GOAL_TOLERANCE } from './opening.js';

/** MoveIt joins a controller's name to its `action_ns`, which is `gripper_cmd` in its examples. */
const ACTION_NAME = 'grasp_reflex/gripper_cmd';
const FEEDBACK_PERIOD_MS = 50;

/** The action's feedback and its result have the same fields. */
type Progress = GripperCommandActionResult;

interface Outcome {
  hasSucceeded: boolean;
  result: Progress;
}

/** Whether the order has succeeded, or `undefined` while it is under way. */
function verdictOn({ phase, opening }: GraspReport): boolean | undefined {
  if (phase === 'closing' || opening === 'under way') return undefined;
  // Closing on nothing is a success too, as with any gripper that MoveIt knows. `stalled` tells the two apart.
  return phase === 'holding' || phase === 'empty' || opening === 'arrived';
}

/** Turns each goal into a grasp or a release, and follows it to its end. */
class GripperAction {
  readonly #node: RosNode;
  readonly #gripper: Gripper;
  readonly #grasp: Grasp;
  #lastClosingTarget: Closure = Infinity;

  constructor(node: RosNode, gripper: Gripper, grasp: Grasp) {
    this.#node = node;
    this.#gripper = gripper;
    this.#grasp = grasp;
  }

  async pursue(
    command: GripperCommand,
    signal: AbortSignal,
    sendFeedback: (feedback: Progress) => void,
  ): Promise<Outcome> {
    await this.#gripper.link.refresh?.();
    const { travel } = this.#gripper.link;
    const target = travel === undefined ? NaN : closureAt(travel, command.position);
    const endWith = (hasSucceeded: boolean): Outcome => ({ hasSucceeded, result: this.#progressTo(target) });
    if (signal.aborted) return endWith(false);

    const problem = this.#start(target, command.max_effort);
    if (problem !== undefined) {
      this.#node.logger.warn(`Refused a goal of ${ACTION_NAME}: ${problem}`);
      return endWith(false);
    }
    const hasSucceeded = await this.#follow(signal, () => sendFeedback(this.#progressTo(target)));
    return endWith(hasSucceeded);
  }

  /** Gives the reason if it cannot. */
  #start(target: Closure, maxEffortNewtons: number): string | undefined {
    if (!Number.isFinite(target) || Number.isNaN(maxEffortNewtons))
      return this.#gripper.link.whyNotCommand?.() ?? 'Its position and max_effort must be numbers';
    if (this.#isOpening(target)) return this.#grasp.release();
    const problem = this.#grasp.grasp(maxEffortNewtons > 0 ? maxEffortNewtons : undefined);
    if (problem === undefined) this.#lastClosingTarget = target;
    return problem;
  }

  #isOpening(target: Closure): boolean {
    if (target <= GOAL_TOLERANCE) return true;
    // The goal that closed the fingers is not known after a restart, so this one may be the same again.
    if (this.#grasp.mayHoldFromEarlierRun) return false;
    const { phase, closure } = this.#grasp.report();
    // A grasp may close past its goal's position. The same goal again must not then drop the object.
    const repeatsGrasp = phase !== 'open' && target >= this.#lastClosingTarget - GOAL_TOLERANCE;
    return !repeatsGrasp && target < closure - GOAL_TOLERANCE;
  }

  /** Tells whether the order just given has succeeded. A later order ends it, and then has the gripper to itself. */
  async #follow(signal: AbortSignal, onProgress: () => void): Promise<boolean> {
    const order = this.#grasp.orderCount;
    const stopClosing = (): void => {
      const isOwnGraspClosing = this.#grasp.orderCount === order && this.#grasp.report().phase === 'closing';
      if (isOwnGraspClosing) this.#grasp.halt('The goal was cancelled');
    };
    signal.addEventListener('abort', stopClosing, { once: true });
    while (this.#grasp.orderCount === order && !signal.aborted) {
      const verdict = verdictOn(this.#grasp.report());
      if (verdict !== undefined) return verdict;
      onProgress();
      await sleep(FEEDBACK_PERIOD_MS, signal);
    }
    return false;
  }

  #progressTo(target: Closure): Progress {
    const { travel } = this.#gripper.link;
    const { phase, closure, unit, gripForce, opening } = this.#grasp.report();
    const reachableTarget = clamp(target, 0, 1);
    return {
      position: travel === undefined ? NaN : positionAt(travel, closure),
      effort: unit === 'N' ? gripForce : NaN,
      stalled: phase === 'holding' || opening === 'given up',
      reached_goal: Math.abs(closure - reachableTarget) <= GOAL_TOLERANCE,
    };
  }
}

/** Offers control_msgs/action/GripperCommand. On a ROS without that type, the node runs on without the action. */
export function offerGripperAction(node: RosNode, gripper: Gripper, grasp: Grasp): void {
  const action = new GripperAction(node, gripper, grasp);
  try {
    node.createActionServer(GripperCommandAction, ACTION_NAME, ({ command }, { signal, sendFeedback }) =>
      action.pursue(command, signal, sendFeedback),
    );
  } catch (error) {
    if (node.backendKind !== 'ros') throw error;
    const installCommand = `sudo apt install ros-${process.env.ROS_DISTRO ?? '$ROS_DISTRO'}-control-msgs`;
    const advice = hasCode(error, 'TYPE_UNKNOWN')
      ? `It needs the package control_msgs. Run "${installCommand}", and start this node again`
      : describeError(error);
    node.logger.warn(`The action ${ACTION_NAME} is not offered. ${advice}`);
  }
}
