import type { RosNode } from '@taxelkit/ros-runtime';
import { JointState } from '@taxelkit/standard-msgs';
import { followFreshReadings } from '../readings.js';

const MAX_LISTED_JOINTS = 32;

/** Follows one joint in `joint_states`, where other joints may come first or in messages of their own. */
export class JointReader {
  readonly #node: RosNode;
  readonly #joint: string;
  readonly #otherJoints = new Set<string>();

  constructor(node: RosNode, joint: string) {
    this.#node = node;
    this.#joint = joint;
  }

  follow(onPosition: (position: number) => void): void {
    const senderOf = ({ name }: JointState): string => (name.includes(this.#joint) ? 'gripper' : 'other');
    followFreshReadings(this.#node, { type: JointState, name: 'joint_states', senderOf }, (state) => {
      const index = state.name.indexOf(this.#joint);
      if (index < 0) {
        this.#noteOthers(state.name);
        return;
      }
      const position = state.position.at(index) ?? NaN;
      if (Number.isFinite(position)) onPosition(position);
    });
  }

  explainSilence(): string {
    const problem = `No position of the joint ${this.#joint} has been heard on ${this.#node.names.resolve('joint_states')}`;
    if (this.#otherJoints.size === 0) return problem;
    return `${problem}. Set the parameter joint to one of ${[...this.#otherJoints].join(', ')}`;
  }

  #noteOthers(names: readonly string[]): void {
    for (const name of names) {
      if (this.#otherJoints.size < MAX_LISTED_JOINTS) this.#otherJoints.add(name);
    }
  }
}
