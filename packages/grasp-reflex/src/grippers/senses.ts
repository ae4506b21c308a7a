import type { Fingers } from '@taxelkit/device-kit/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import { FTP_TUNING, XELA_TUNING, type Tuning } from '../defaults.js';
import { FingerPads, fingersWith } from '../pads/finger-pads.js';
import { JawPads } from '../pads/jaw-pads.js';
import type { PadReader } from '../pads/pad-reader.js';
import { followFreshReadings } from '../readings.js';
import { JointReader } from './joint-reader.js';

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

export function senseJaws(node: RosNode, joint: string, padNames: readonly string[]): Senses {
  const reader = new JointReader(node, joint);
  return {
    joints: [joint],
    pads: new JawPads(padNames),
    tuning: XELA_TUNING,
    followPositions: (onPositions) => reader.follow((position) => onPositions([position])),
    explainSilence: () => reader.explainSilence(),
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
