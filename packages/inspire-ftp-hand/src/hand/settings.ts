import { isIPv4 } from 'node:net';
import { hasCode, UsageError } from '@taxelkit/foundation';
import {
  checkedValues,
  decodeGroup,
  encodeValues,
  GROUPS,
  JOINT_COUNT,
  LEAVE_ALONE,
  MAX_HAND_ID,
} from '@taxelkit/inspire-core/internal';
import type { ModbusClient } from '../modbus/modbus-client.js';
import { MAX_FORCE_LIMIT } from './command.js';

export const SETTING_ADDRESSES = {
  handId: 1000,
  baudRate: 1002,
  powerOnSpeeds: GROUPS.powerOnSpeeds.address,
  powerOnForces: GROUPS.powerOnForces.address,
  ip: 1700,
} as const;
/** By their code. 921600 is 3 in the English manual and in Unitree's panel, but 4 in the Chinese manual. */
export const BAUD_RATES: readonly number[] = [115_200, 57_600, 19_200, 921_600, 921_600];
export const DEFAULT_BAUD_RATE = 115_200;
export const SIX_WORDS = { bytesPerJoint: 2 } as const;

export interface FtpSettings {
  handId: number;
  /** Undefined for a code that no manual lists. */
  baudRate?: number;
  powerOnSpeeds: number[];
  powerOnForces: number[];
  /** Undefined on a hand without Ethernet. */
  ip?: string;
}

export type SettingName = keyof FtpSettings;

/** After a change to one of these, the hand is no longer where it was. */
export const REACHABILITY_SETTINGS: readonly SettingName[] = ['ip', 'baudRate', 'handId'];
/** The ID goes last, in case a hand takes it up at once. */
const WRITE_ORDER: readonly SettingName[] = ['powerOnSpeeds', 'powerOnForces', ...REACHABILITY_SETTINGS];

export async function readSettings(client: ModbusClient): Promise<FtpSettings> {
  const read = (name: SettingName, wordCount: number): Promise<Buffer> =>
    client.read(SETTING_ADDRESSES[name], wordCount);
  return {
    handId: (await read('handId', 1)).readUInt8(),
    baudRate: BAUD_RATES[(await read('baudRate', 1)).readUInt8()],
    powerOnSpeeds: decodeGroup(SIX_WORDS, await read('powerOnSpeeds', JOINT_COUNT)),
    powerOnForces: decodeGroup(SIX_WORDS, await read('powerOnForces', JOINT_COUNT)),
    ip: await read('ip', 2).then(
      (octets) => octets.join('.'),
      (error: unknown) => {
        if (hasCode(error, 'MODBUS_REFUSED')) return undefined;
        throw error;
      },
    ),
  };
}

function refuse(name: string, value: unknown, allowed: string): never {
  throw new UsageError(
    'VALUES_INVALID',
    `The ${name} cannot be ${String(value).slice(0, 40)}: it takes ${allowed}`,
  );
}

/** A hand at 0.x, loopback, multicast or a broadcast address could never be reached again. */
function isHostAddress(ip: string): boolean {
  const [first = 0, , , last = 0] = ip.split('.').map(Number);
  return isIPv4(ip) && first > 0 && first !== 127 && first < 224 && last > 0 && last < 255;
}

/** One byte, or whole words, for each setting that is given. */
function encodeSettings({
  handId,
  baudRate,
  powerOnSpeeds,
  powerOnForces,
  ip,
}: Partial<FtpSettings>): Record<SettingName, Uint8Array | undefined> {
  if (handId !== undefined && !(Number.isInteger(handId) && handId >= 1 && handId <= MAX_HAND_ID))
    refuse('ID', handId, `1 to ${MAX_HAND_ID}`);
  if (baudRate !== undefined && !BAUD_RATES.includes(baudRate))
    refuse('baud rate', baudRate, [...new Set(BAUD_RATES)].join(', '));
  if (ip !== undefined && !isHostAddress(ip))
    refuse('IP address', ip, 'the address of a host, such as 192.168.123.211');
  const six = (what: string, values: number[] | undefined, max: number): Uint8Array | undefined =>
    values && encodeValues(SIX_WORDS, checkedValues(what, values, { max, mayLeaveAlone: false }));
  return {
    handId: handId === undefined ? undefined : Uint8Array.of(handId),
    baudRate: baudRate === undefined ? undefined : Uint8Array.of(BAUD_RATES.indexOf(baudRate)),
    powerOnSpeeds: six('The power-on speed', powerOnSpeeds, 1000),
    powerOnForces: six('The power-on force', powerOnForces, MAX_FORCE_LIMIT),
    ip: ip === undefined ? undefined : Uint8Array.from(ip.split('.'), Number),
  };
}

/** The hand takes all six values at once, so a joint that is left alone gets its present one. */
function withPresentValues(wanted: number[] | undefined, present: readonly number[]): number[] | undefined {
  return wanted?.map((value, joint) => (value === LEAVE_ALONE ? (present[joint] ?? value) : value));
}

/** The settings that differ from the present ones, in the order of writing. It throws if one of them is out of range. */
export function planChanges(
  present: FtpSettings,
  asked: Partial<FtpSettings>,
): { name: SettingName; bytes: Uint8Array }[] {
  const wanted = {
    ...asked,
    powerOnSpeeds: withPresentValues(asked.powerOnSpeeds, present.powerOnSpeeds),
    powerOnForces: withPresentValues(asked.powerOnForces, present.powerOnForces),
  };
  const changed = WRITE_ORDER.filter(
    (name) => wanted[name] !== undefined && String(wanted[name]) !== String(present[name]),
  );
  const encoded = encodeSettings(Object.fromEntries(changed.map((name) => [name, wanted[name]])));
  return changed.map((name) => ({ name, bytes: encoded[name] ?? new Uint8Array() }));
}
