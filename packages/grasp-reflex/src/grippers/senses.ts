import type { Fingers } from '@taxelkit/device-kit/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import { JointState } from '@taxelkit/standard-msgs';
import { FTP_TUNING, XELA_TUNING, type Tuning } from '../defaults.js';
import { FingerPads, fingersWith } from '../pads/finger-pads.js';
import { JawPads } from '../pads/jaw-pads.js';
import type { PadReader } from '../pads/pad-reader.js';
import { followFreshReadings } from '../readings.js';

const MAX_LISTED_JOINTS = 32;

/** How the reflex reads the joints that it closes, and their pads. */
export interface Senses {
  joints: readonly string[];
  pads: PadReader;
  tuning: Tuning;
  /** Reports only when every joint has a position. */
  followPositions(onPositions: (positions: readonly number[]) => void): void;
  /** Why no position has been reported so far. */
  explainSilence(): string;
}

/** The joint is in `joint_states`, where other joints may come first or in messages of their own. */
export function senseJaws(node: RosNode, joint: string, padNames: readonly string[]): Senses {
  const otherJoints = new Set<string>();
  const senderOf = ({ name }: JointState): string => (name.includes(joint) ? 'gripper' : 'other');
  return {
    joints: [joint],
    pads: new JawPads(padNames),
    tuning: XELA_TUNING,
    followPositions(onPositions) {
      followFreshReadings(
        node,
        { type: JointState, name: 'joint_states', senderOf },
        ({ name, position }) => {
          const ownPosition = position[name.indexOf(joint)];
          if (ownPosition !== undefined && Number.isFinite(ownPosition)) onPositions([ownPosition]);
          if (name.includes(joint)) return;
          for (const other of name) if (otherJoints.size < MAX_LISTED_JOINTS) otherJoints.add(other);
        },
      );
    },
    explainSilence() {
      const problem = `No position of the joint ${joint} has been heard on ${node.names.resolve('joint_states')}`;
      if (otherJoints.size === 0) return problem;
      return `${problem}. Set the parameter joint to one of ${[...otherJoints].join(', ')}`;
    },
  };
}

export function senseFingers(node: RosNode, hand: Fingers, padNames: readonly string[]): Senses {
  const { stateTopic, stateChannel, touchTopic } = hand;
  const fingers = fingersWith(hand.pads, padNames);
  const joints = fingers.map(({ joint }) => joint);
  return {
    joints,
    pads: new FingerPads(node.names.resolve(touchTopic), fingers),
    tuning: FTP_TUNING,
    followPositions(onPositions) {
      followFreshReadings(node, { type: stateChannel.type, name: stateTopic }, (state) => {
        const readings = stateChannel.read(state);
        const positions = joints.map(
          (joint) => readings.find(({ name }) => name === joint)?.values[0] ?? NaN,
        );
        if (positions.every(Number.isFinite)) onPositions(positions);
      });
    },
    explainSilence: () => `No angles have been heard on ${node.names.resolve(stateTopic)}`,
  };
}
