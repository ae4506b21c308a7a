import { JOINT_NAMES, RAW_OPEN } from '@taxelkit/inspire-core/joints';
import type { JointRange } from './controls/joint-table.js';

export const HAND_JOINTS: readonly JointRange[] = JOINT_NAMES.map((name) => ({
  name,
  min: 0,
  max: RAW_OPEN,
  step: 1,
  keyStep: 10,
}));

/** A hand's service also reports no success if only the hand's reply was lost, and the hand has then obeyed. */
export const HAND_WITHOUT_SUCCESS = 'unknown';

/** Six angles, with -1 for the joints that stay. */
export const toAngles = (targets: ReadonlyMap<number, number>): number[] =>
  JOINT_NAMES.map((_, joint) => targets.get(joint) ?? -1);
