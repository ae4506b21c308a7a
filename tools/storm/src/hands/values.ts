import { JOINT_NAMES, LEAVE_ALONE } from '@taxelkit/inspire-core/internal';

export const OBJECT = { touchAngle: 940, stiffness: 1 };
export const ALL_JOINTS = [...JOINT_NAMES.keys()];
/** Longer than any sequence, so that no call is given up. */
export const CALL_TIMEOUT_MS = 60_000;

/** Six values that leave all other joints alone. */
export function valuesFor(joints: readonly number[], value: number): number[] {
  return ALL_JOINTS.map((joint) => (joints.includes(joint) ? value : LEAVE_ALONE));
}
