// The registers that both Inspire hands have.
import { timeReplies, tryOut, type Finding } from '@taxelkit/device-kit/probe';
import { patiently } from '@taxelkit/device-link/internal';
import {
  decodeGroup,
  describeHandFaults,
  GROUPS,
  JOINT_COUNT,
  type GroupName,
  type LimitParameters,
} from '@taxelkit/inspire-core/internal';
import { jointTable } from './joint-table.js';

/** More hands than a driver takes are named, but not read. */
export const MAX_READ_HANDS = 2;
const ATTEMPTS = 3;
const GENTLE_SPEED = 100;
/** In grams. An FTP finger can read 230 g from bending alone, so a lower limit might stop it in the air. */
const GENTLE_FORCE_LIMIT = 300;

export type ReadBytes = (address: number, byteCount: number) => Promise<Uint8Array>;

export const insistently =
  (read: ReadBytes): ReadBytes =>
  (address, byteCount) =>
    patiently(() => read(address, byteCount), ATTEMPTS);

export const groupBytes = (name: GroupName): number => JOINT_COUNT * GROUPS[name].bytesPerJoint;

/** Readings, faults and reply times. With `hasWordPerValue`, the one-byte groups take two bytes a joint too. */
export async function readHand(read: ReadBytes, hasWordPerValue = false): Promise<Finding[]> {
  const readGroup = async (name: GroupName): Promise<number[]> => {
    const bytesPerJoint = hasWordPerValue ? 2 : GROUPS[name].bytesPerJoint;
    const bytes = await insistently(read)(GROUPS[name].address, JOINT_COUNT * bytesPerJoint);
    return decodeGroup({ bytesPerJoint }, bytes);
  };
  const errors = await readGroup('errors');
  const statuses = await readGroup('statuses');
  const table = jointTable({
    angle: await readGroup('angles'),
    'force, g': await readGroup('forces'),
    'force limit, g': await readGroup('forceLimits'),
    speed: await readGroup('speeds'),
    'temperature, °C': await readGroup('temperatures'),
    status: statuses,
  });
  const replyTimes = await timeReplies('six angles', () => read(GROUPS.angles.address, groupBytes('angles')));
  const faults = describeHandFaults(errors, statuses);
  const remedy =
    'Free the finger, and let it cool. Then run clear-errors of "taxelkit rh56" or "taxelkit inspire-ftp".';
  return [
    { verdict: 'ok', subject: 'Readings', text: 'an angle of 1000 is open, and 0 is closed', remedy: table },
    faults.length === 0
      ? { verdict: 'ok', subject: 'Faults', text: 'none' }
      : { verdict: 'FAIL', subject: 'Faults', text: faults.join('; '), remedy },
    replyTimes,
  ];
}

/** The driver's parameters for first moves. They are never above what any finger of these hands has now. */
export async function readGentleLimits(hands: readonly ReadBytes[]): Promise<Required<LimitParameters>> {
  const lowest = async (name: GroupName, gentleValue: number): Promise<number> => {
    const values = [gentleValue];
    for (const read of hands.slice(0, MAX_READ_HANDS))
      values.push(
        ...decodeGroup(GROUPS[name], await insistently(read)(GROUPS[name].address, groupBytes(name))),
      );
    return Math.min(...values.filter((value) => value >= 0));
  };
  return {
    finger_speed: await lowest('speeds', GENTLE_SPEED),
    finger_force_limit: await lowest('forceLimits', GENTLE_FORCE_LIMIT),
  };
}

/** Tries one read that reaches from the start of one group to the end of another. */
export function tryAcross(read: ReadBytes, first: GroupName, last: GroupName): Promise<Finding> {
  const { address } = GROUPS[first];
  const byteCount = GROUPS[last].address + groupBytes(last) - address;
  return tryOut(`one read from ${first} to ${last} (${byteCount} bytes)`, async () => {
    const whole = await insistently(read)(address, byteCount);
    const alone = await insistently(read)(GROUPS[last].address, groupBytes(last));
    const valuesIn = (bytes: Uint8Array): string => decodeGroup(GROUPS[last], bytes).join(' ');
    const inWhole = valuesIn(whole.subarray(-groupBytes(last)));
    if (inWhole === valuesIn(alone)) return `answered, with the same ${last} as a read of them alone`;
    return `answered, with the ${last} ${inWhole}; alone they read ${valuesIn(alone)}`;
  });
}
