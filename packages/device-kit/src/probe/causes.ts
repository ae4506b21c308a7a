// From what happened to its causes, the likeliest first.
import { permissionRemedy, shellWord } from '@taxelkit/device-link/internal';
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import { describePresentPorts, type SerialPlace } from './place.js';
import { NothingFound } from './probe.js';
import type { Traffic } from './read-only-line.js';

export interface NetworkAdvice {
  /** The host is there, and nothing listens on the port. */
  refused: readonly string[];
  /** No host answers. */
  unreachable: readonly string[];
}

export interface SerialAdvice {
  /** Which program usually holds the port. */
  busy: string;
  /** Why a device on a working port says nothing. */
  silence: readonly string[];
}

const CONVERTER_ADVICE: NetworkAdvice = {
  refused: [
    'The TCP port is wrong, or the serial-to-Ethernet converter is not set up as a TCP server.',
    'The converter takes one client, and a driver is connected to it.',
  ],
  unreachable: [
    'The converter has no power or no cable, or its address is another. Try ping.',
    "This computer has no address in the converter's subnet. Run: ip -brief address",
  ],
};

/** For the system's code of a connection that could not be made. Undefined for any other code. */
export function findNetworkCauses(
  code: string | undefined,
  advice: NetworkAdvice,
): readonly string[] | undefined {
  switch (code) {
    case 'ECONNREFUSED':
      return advice.refused;
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return ['The host name is misspelt.', 'No name server knows it. Give the IP address instead.'];
    case 'ENETUNREACH':
      return [
        'This computer has no route to that address. Give its wired interface an address in the same subnet.',
        'Its network cable is out.',
      ];
    case 'EHOSTUNREACH':
    case 'ETIMEDOUT':
    case 'ABORT_ERR': // Our own time limit ended the wait.
      return [...advice.unreachable, 'A firewall drops the connection.'];
    default:
      return undefined;
  }
}

/** The code of the system's error behind one of ours. */
export const systemCodeOf = (error: unknown): string | undefined =>
  (error as { cause?: NodeJS.ErrnoException }).cause?.code;

function findPortCauses(code: string, port: string, { busy }: SerialAdvice): string[] | undefined {
  switch (code) {
    case 'PORT_MISSING':
      return [
        `The adapter is not plugged in, or has another name. ${describePresentPorts()}.`,
        ...(port.includes('ttyDXL')
          ? ['The udev rule that makes /dev/ttyDXL is not installed. Try /dev/ttyUSB0.']
          : []),
        'This is a container, WSL or a virtual machine, and the adapter was not passed to it.',
        'Linux did not keep the adapter; brltty takes some. Replug it, and run: sudo dmesg | tail',
      ];
    case 'PORT_NOT_PERMITTED':
      return [
        `This user lacks the right to the port. ${permissionRemedy(port)}`,
        'You joined its group, usually dialout, but have not logged in again since. "id" lists your groups.',
      ];
    case 'PORT_BUSY':
      return [
        `${busy} Stop it first. To see who has the port, run: sudo fuser -v ${shellWord(port)}`,
        'ModemManager is trying out an adapter that was just plugged in. Wait half a minute.',
      ];
    case 'PORT_FAILED':
      return [
        `That path is not a serial port. ${describePresentPorts()}.`,
        'The adapter cannot do this baud rate.',
      ];
    default:
      return undefined;
  }
}

/** For an error from opening or using a serial line. One that is not about the line comes back as it is. */
export function explainSerialFailure(error: unknown, place: SerialPlace, advice: SerialAdvice): unknown {
  if (!(error instanceof TaxelkitError)) return error;
  const { code, message } = error;
  if (code === 'LINK_DOWN') {
    const unplugged = ['The USB cable is loose, or its hub has too little power.'];
    const closed = [
      'The converter takes one client, and another has connected.',
      'Another service is on that port.',
    ];
    return new NothingFound(message, place.kind === 'converter' ? closed : unplugged);
  }
  const causes =
    findPortCauses(code, place.port, advice) ?? findNetworkCauses(systemCodeOf(error), CONVERTER_ADVICE);
  if (causes === undefined) return error;
  // These two messages go on with advice, which the causes give in full.
  if (code === 'PORT_MISSING') return new NothingFound(`There is no ${place.port}`, causes);
  if (code === 'PORT_NOT_PERMITTED') return new NothingFound(`This user may not open ${place.port}`, causes);
  return new NothingFound(describeError(error), causes);
}

export function describeGarbage({ receivedCount, firstReceived }: Traffic): string {
  const hex = firstReceived.toString('hex').replace(/..\B/g, '$& ');
  return `${receivedCount} bytes came, but no valid reply. They began with ${hex}`;
}

/** For a line that opened, and on which no device answered. `asked` completes "Nothing answered ...". */
export function explainNoAnswer(
  asked: string,
  traffic: Traffic,
  place: SerialPlace,
  advice: SerialAdvice,
): NothingFound {
  const { receivedCount, sentCount, firstReceived, firstSent } = traffic;
  const onConverter = place.kind === 'converter' ? ["The converter's baud rate is not the device's."] : [];
  const silenceCauses = [...advice.silence, ...onConverter];
  if (receivedCount === 0)
    return new NothingFound(`Nothing answered ${asked}; not one byte came`, silenceCauses);
  const isEcho = receivedCount <= sentCount && firstReceived.equals(firstSent);
  if (isEcho) {
    const loop = "The adapter's transmit and receive lines are joined.";
    return new NothingFound(`Nothing answered ${asked}; only our own bytes came back`, [
      ...silenceCauses,
      loop,
    ]);
  }
  return new NothingFound(`Nothing answered ${asked}. ${describeGarbage(traffic)}`, [
    ...onConverter,
    'Another kind of device is on this port, or it uses a baud rate that was not tried.',
    'Two devices have the same ID, and answer at once. Connect one at a time.',
    'The data wires are swapped or loose, or the ground wire is missing.',
    'Another computer talks on the same line.',
  ]);
}
