import { UsageError } from '@taxelkit/foundation';
import type { Side } from '../dds/unitree-topics.js';
import type { FtpLink } from '../hand/link.js';
import { DEFAULT_SERIAL_PORT, G1_ADDRESSES, SIDE_NAMES, type FtpParameters } from './parameters.js';

const LEFT_ID_ON_SHARED_PORT = 2;

export interface Wiring {
  side: Side;
  link: FtpLink;
  handId: number;
  /** Equal for hands that share a bus. */
  busKey: string;
}

/** How the hands are connected to this computer. */
type Cabling = 'tcp' | 'own serial ports' | 'shared serial port';

const ipOf = (given: FtpParameters, side: Side): string => given[`${SIDE_NAMES[side]}_ip`] || given.ip;
const serialPortOf = (given: FtpParameters, side: Side): string =>
  given[`${SIDE_NAMES[side]}_serial_port`] || given.serial_port;
const isSim = (ip: string): boolean => ip.toLowerCase() === 'sim';
const mistake = (message: string): UsageError => new UsageError('PARAMETER_INVALID', message);

function cablingOf(given: FtpParameters, sides: readonly Side[], givenNames: ReadonlySet<string>): Cabling {
  const hasIp = sides.some((side) => ipOf(given, side) !== '');
  const hasSerialPort =
    givenNames.has('serial_port') ||
    given.serial_port !== DEFAULT_SERIAL_PORT ||
    sides.some((side) => given[`${SIDE_NAMES[side]}_serial_port`] !== '');
  const usesSerial = given.use_serial ?? (hasSerialPort && !hasIp);
  if (!usesSerial) return 'tcp';
  const isShared = sides.length === 2 && serialPortOf(given, 'l') === serialPortOf(given, 'r');
  return isShared ? 'shared serial port' : 'own serial ports';
}

function wireHand(given: FtpParameters, side: Side, cabling: Cabling): Wiring {
  const usualId = cabling === 'shared serial port' && side === 'l' ? LEFT_ID_ON_SHARED_PORT : given.device_id;
  const handId = given[`${SIDE_NAMES[side]}_device_id`] ?? usualId;
  if (cabling === 'tcp') {
    const ip = ipOf(given, side) || G1_ADDRESSES[side];
    const port = given[`${SIDE_NAMES[side]}_port`] ?? given.port;
    return { side, handId, link: { ip, port }, busKey: isSim(ip) ? side : `${ip}:${port}` };
  }
  const serialPort = serialPortOf(given, side);
  return { side, handId, link: { serialPort, baudRate: given.baudrate }, busKey: serialPort };
}

/** Refuses a pair of hands for which a command could move one that the user did not mean. */
function checkPair(given: FtpParameters, right: Wiring, left: Wiring, cabling: Cabling): void {
  const samePlace = 'Both hands are at the same place, so a command for one would move the other';
  if (cabling === 'shared serial port' && right.handId === left.handId)
    throw mistake(`${samePlace}. Set left_device_id or left_serial_port`);
  if (cabling !== 'tcp') return;
  const ips = [ipOf(given, 'r'), ipOf(given, 'l')];
  if (ips.some(isSim) && ips.includes(''))
    throw mistake(
      'One hand is simulated, and the other would be a real one at its default address. Give it an ip too',
    );
  // On TCP a hand answers to any ID.
  if (right.busKey === left.busKey)
    throw mistake(`${samePlace}. Set left_ip and right_ip, or left_port and right_port`);
}

/** Where each hand is. `givenNames` tells a serial port that the user chose from the same one as a default. */
export function planWiring(given: FtpParameters, givenNames: ReadonlySet<string> = new Set()): Wiring[] {
  const sides: Side[] = given.side === 'both' ? ['r', 'l'] : [given.side];
  const cabling = cablingOf(given, sides, givenNames);
  const wiring = sides.map((side) => wireHand(given, side, cabling));
  const [right, left] = wiring;
  if (right !== undefined && left !== undefined) checkPair(given, right, left, cabling);
  return wiring;
}
