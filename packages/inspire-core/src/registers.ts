import { JOINT_COUNT } from './joints/joints.js';

/** Six values, one for each joint. Addresses count bytes. */
export interface RegisterGroup {
  address: number;
  /** Two-byte values are signed and little-endian. */
  bytesPerJoint: 1 | 2;
}

export const GROUPS = {
  powerOnSpeeds: { address: 1032, bytesPerJoint: 2 },
  powerOnForces: { address: 1044, bytesPerJoint: 2 },
  targetPositions: { address: 1474, bytesPerJoint: 2 },
  targetAngles: { address: 1486, bytesPerJoint: 2 },
  forceLimits: { address: 1498, bytesPerJoint: 2 },
  speeds: { address: 1522, bytesPerJoint: 2 },
  positions: { address: 1534, bytesPerJoint: 2 },
  angles: { address: 1546, bytesPerJoint: 2 },
  forces: { address: 1582, bytesPerJoint: 2 },
  currents: { address: 1594, bytesPerJoint: 2 },
  errors: { address: 1606, bytesPerJoint: 1 },
  statuses: { address: 1612, bytesPerJoint: 1 },
  temperatures: { address: 1618, bytesPerJoint: 1 },
} as const satisfies Record<string, RegisterGroup>;

export type GroupName = keyof typeof GROUPS;

/** Writing the byte 1 to one of these starts something. */
export const SWITCHES = { clearErrors: 1004, save: 1005, factoryReset: 1006, calibrate: 1009 } as const;

export function decodeGroup(
  { bytesPerJoint }: Pick<RegisterGroup, 'bytesPerJoint'>,
  bytes: Uint8Array,
): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: JOINT_COUNT }, (_, joint) =>
    bytesPerJoint === 1 ? view.getUint8(joint) : view.getInt16(2 * joint, true),
  );
}

export function encodeValues(
  { bytesPerJoint }: Pick<RegisterGroup, 'bytesPerJoint'>,
  values: readonly number[],
): Uint8Array {
  return Uint8Array.from(
    values.flatMap((value) => (bytesPerJoint === 1 ? [value] : [value & 0xff, (value >> 8) & 0xff])),
  );
}

/** One write for each unbroken run of values that are not negative, so that the other joints are not written at all. */
export function writtenRuns(
  group: RegisterGroup,
  values: readonly number[],
): { address: number; data: Uint8Array }[] {
  const runs = [];
  let first = 0;
  // The -1 at the end closes the last run.
  for (const [joint, value] of [...values, -1].entries()) {
    if (value >= 0) continue;
    const address = group.address + first * group.bytesPerJoint;
    if (joint > first) runs.push({ address, data: encodeValues(group, values.slice(first, joint)) });
    first = joint + 1;
  }
  return runs;
}
