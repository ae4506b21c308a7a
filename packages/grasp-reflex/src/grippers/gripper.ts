import type { GripperLink, Travel } from '@taxelkit/device-kit/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import type { Closure } from '../controller/types.js';
import { senseFingers, senseJaws, type Senses } from './senses.js';

export const closureAt = ({ open, closed }: Travel, position: number): Closure =>
  (position - open) / (closed - open);

/** Written as a blend, so that it gives both ends exactly. */
export const positionAt = ({ open, closed }: Travel, closure: Closure): number =>
  open * (1 - closure) + closed * closure;

/** Any gripper in the controller's terms. A drive is a joint that gets a controller of its own. */
export class Gripper {
  readonly senses: Senses;

  constructor(
    node: RosNode,
    readonly link: GripperLink,
    padNames: readonly string[],
  ) {
    const { build } = link;
    this.senses =
      'jawJoint' in build ? senseJaws(node, build.jawJoint, padNames) : senseFingers(node, build, padNames);
  }

  get driveCount(): number {
    return this.senses.joints.length;
  }

  /** Reports the closure of each drive whenever it is read. */
  followClosures(onClosures: (closures: readonly Closure[]) => void): void {
    this.senses.followPositions((positions) => {
      const { travel } = this.link;
      if (travel !== undefined) onClosures(positions.map((position) => closureAt(travel, position)));
    });
  }

  /** Sends a goal for each drive. A drive without one is left alone. */
  send(goals: readonly (Closure | undefined)[]): void {
    const { travel } = this.link;
    const positions = new Map<string, number>();
    for (const [drive, joint] of this.senses.joints.entries()) {
      const goal = goals[drive];
      if (goal !== undefined && travel !== undefined) positions.set(joint, positionAt(travel, goal));
    }
    this.link.send(positions);
  }
}

/** Returns the reason why nobody would hear a goal, if that is so. */
export function whyUnheard({ link: { commands } }: Gripper): string | undefined {
  if (commands.subscriptionCount() > 0) return undefined;
  return `Nobody subscribes to ${commands.topic}, so no goal would be heard. Start the driver or the position controller that takes it, or remap it with -r`;
}
