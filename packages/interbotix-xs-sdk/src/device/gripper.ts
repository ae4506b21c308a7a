import {
  checkedTravel,
  type GripperLink,
  type GripperParameters,
  type Travel,
} from '@taxelkit/device-kit/internal';
import { describeError, UsageError } from '@taxelkit/foundation/internal';
import {
  OperatingModes,
  RobotInfo,
  type JointSingleCommand,
  type RobotInfoResponse,
} from '@taxelkit/interbotix-xs-msgs';
import type { Publisher, RosNode } from '@taxelkit/ros-runtime';
import { singleChannel } from './channels.js';

const DEFAULT_FINGER = 'left_finger';
const MODE_CHECK_PERIOD_MS = 50;
const MODE_CHECK_TIMEOUT_MS = 500;
/** The driver tells its limits as 32-bit floats. */
const LIMIT_TOLERANCE_M = 1e-6;

/** The modes in which a command is the servo's angle, and the one in which it is the gap between the fingers. */
const ANGLE_MODES = ['position', 'ext_position', 'current_based_position'];
const GAP_MODE = 'linear_position';

/**
 * The gripper of an Interbotix arm. The meaning of a command depends on the driver's mode, so goals go out only while
 * that is known to fit `joint`: a finger is in metres, and the motor itself is in radians.
 */
export class ArmGripper implements GripperLink {
  readonly build: { jawJoint: string };
  readonly commands: Publisher<JointSingleCommand>;
  readonly #node: RosNode;
  readonly #parameters: GripperParameters;
  readonly #jointName: string;
  readonly #isInRadians: boolean;
  #travel: Travel | undefined;
  #problem: string | undefined = "The arm's driver has not yet told the gripper's mode";
  #refreshing: Promise<void> | undefined;

  constructor(node: RosNode, parameters: GripperParameters) {
    this.#node = node;
    this.#parameters = parameters;
    this.#jointName = parameters.joint || DEFAULT_FINGER;
    this.#isInRadians = this.#jointName === parameters.motor;
    const { open_position, closed_position } = parameters;
    if (open_position !== undefined && closed_position !== undefined)
      this.#travel = checkedTravel(open_position, closed_position);
    else if (this.#isInRadians)
      throw new UsageError(
        'PARAMETER_INVALID',
        `The joint ${this.#jointName} needs open_position and closed_position, in radians`,
      );

    this.build = { jawJoint: this.#jointName };
    this.commands = node.createPublisher(singleChannel.type, 'commands/joint_single');
    node.createTimer({ periodMs: MODE_CHECK_PERIOD_MS }, () => this.refresh());
  }

  get travel(): Travel | undefined {
    return this.#travel;
  }

  refresh(): Promise<void> {
    this.#refreshing ??= this.#askDriver().finally(() => {
      this.#refreshing = undefined;
    });
    return this.#refreshing;
  }

  whyNotCommand(): string | undefined {
    return this.#problem;
  }

  send(positions: ReadonlyMap<string, number>): void {
    const position = positions.get(this.#jointName);
    if (position === undefined || this.#problem !== undefined) return;
    // A finger's position is its distance from the middle, which is half the gap.
    const goal = this.#isInRadians ? position : 2 * position;
    const goals = new Map([[this.#parameters.motor, goal]]);
    for (const command of singleChannel.toCommands(goals)) this.commands.publish(command);
  }

  async #askDriver(): Promise<void> {
    const request = { cmd_type: 'single', name: this.#parameters.motor };
    try {
      const info = await this.#node.callService(RobotInfo, 'get_robot_info', request, {
        timeoutMs: MODE_CHECK_TIMEOUT_MS,
      });
      const { travel, problem } = this.#isInRadians ? {} : this.#fingerTravel(info);
      this.#travel = travel ?? this.#travel;
      this.#problem = this.#modeProblem(info) ?? problem;
    } catch (error) {
      this.#problem = `The gripper's mode is unknown: ${describeError(error)}`;
    }
  }

  #modeProblem({ mode }: RobotInfoResponse): string | undefined {
    const { motor } = this.#parameters;
    if (mode === '') return `The arm's driver has no motor ${motor}. Set the parameter motor`;
    const fits = this.#isInRadians ? ANGLE_MODES.includes(mode) : mode === GAP_MODE;
    if (fits) return undefined;
    const neededMode = this.#isInRadians ? 'position' : GAP_MODE;
    const service = this.#node.names.resolve('set_operating_modes');
    const request = `{cmd_type: single, name: ${motor}, mode: ${neededMode}, profile_type: velocity}`;
    return (
      `${motor} is in ${mode} mode, but goals for ${this.#jointName} need ${neededMode}. ` +
      `With the gripper empty, run: ros2 service call ${service} ${OperatingModes.typeName} "${request}"`
    );
  }

  /** An end that the user did not give is the finger's limit. */
  #fingerTravel({ joint_names, joint_lower_limits, joint_upper_limits }: RobotInfoResponse): {
    travel?: Travel;
    problem?: string;
  } {
    const { motor, open_position, closed_position } = this.#parameters;
    const [finger] = joint_names;
    if (finger !== this.#jointName)
      return { problem: `The parameter joint must be ${finger}, in metres, or ${motor}, in radians` };

    const [lower] = joint_lower_limits;
    const [upper] = joint_upper_limits;
    const open = open_position ?? upper ?? NaN;
    const closed = closed_position ?? lower ?? NaN;
    if (!Number.isFinite(open - closed))
      return {
        problem: `The driver knows no limits of ${finger}. Set open_position and closed_position, in metres`,
      };

    const isTooWide = open > (upper ?? Infinity) + LIMIT_TOLERANCE_M;
    const isTooNarrow = closed < (lower ?? 0) - LIMIT_TOLERANCE_M;
    if (!isTooWide && !isTooNarrow && open > closed) return { travel: { open, closed } };
    return {
      problem: `${finger} cannot close from ${open} m to ${closed} m. For positions in radians, set joint:=${motor}`,
    };
  }
}
