import { JOINT_NAMES } from './joints.js';

const ERROR_BITS = ['stall', 'over-temperature', 'over-current', 'motor fault', 'communication fault'];

/** The other codes are normal, the undocumented 255 before a joint's first command included. */
const FAULT_STATUSES: Partial<Record<number, string>> = {
  5: 'stopped by current protection',
  6: 'stopped by a stall',
  7: 'stopped by an actuator fault',
};

const RESTING_STATUSES = { atTarget: 2, neverCommanded: 255 };

/** True if a joint with this STATUS code has no target that it is still short of. */
export function isAtRest(status: number): boolean {
  return status === RESTING_STATUSES.atTarget || status === RESTING_STATUSES.neverCommanded;
}

/** One joint's ERROR bits and STATUS code in words. Empty when all is well. */
export function describeFaults(errorBits: number, status: number): string[] {
  const errors = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bit) =>
    errorBits & (1 << bit) ? [ERROR_BITS[bit] ?? `error bit ${bit}`] : [],
  );
  return [...errors, ...[FAULT_STATUSES[status] ?? []].flat()];
}

/** A whole hand's, such as "index: stall". */
export function describeHandFaults(errors: ArrayLike<number>, statuses: ArrayLike<number>): string[] {
  const errorBits = Array.from(errors);
  const statusCodes = Array.from(statuses);
  // A group that was not read is empty, and shows no fault.
  return JOINT_NAMES.flatMap((name, joint) =>
    describeFaults(errorBits.at(joint) ?? 0, statusCodes.at(joint) ?? 0).map((fault) => `${name}: ${fault}`),
  );
}
