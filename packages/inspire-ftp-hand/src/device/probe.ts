import {
  answerTo,
  checkLatencyTimer,
  describeGarbage,
  describeLine,
  explainSerialFailure,
  findNetworkCauses,
  isRefusal,
  isSilence,
  NothingFound,
  parseAddress,
  parseSerialPlace,
  ReadOnlyLine,
  refuseOptions,
  systemCodeOf,
  tryOut,
  type DeviceOptions,
  type DriverStart,
  type Examination,
  type Finding,
  type NetworkAdvice,
  type Probe,
  type Traffic,
} from '@taxelkit/device-kit/probe';
import {
  isSimulatedPort,
  linkTarget,
  shellWord,
  tcpLink,
  type Bus,
  type LinkTarget,
} from '@taxelkit/device-link/internal';
import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
import { MAX_HAND_ID, type LimitParameters } from '@taxelkit/inspire-core/internal';
import {
  findHands,
  guessSides,
  HAND_SILENCE_CAUSES,
  insistently,
  MAX_READ_HANDS,
  PATIENT_MARGIN_MS,
  readGentleLimits,
  type HandContact,
  type ReadBytes,
} from '@taxelkit/inspire-tools/internal';
import { DEFAULT_TCP_PORT } from '../hand/link.js';
import { isReadRequest, registerReader } from '../hand/reading.js';
import { BAUD_RATES, SETTING_ADDRESSES } from '../hand/settings.js';
import { G1_ADDRESSES } from '../node/parameters.js';
import { SimulatedFtpBus } from '../sim/simulated-ftp-bus.js';
import { readFtpHand, tryFtpUnconfirmed } from './probe-readings.js';

const WHAT_TO_GIVE =
  "Give the hand's address, as in --ip 192.168.11.210, or its serial port, as in --port /dev/ttyUSB0. Both take sim";
const FIRMWARE: Finding = {
  verdict: 'note',
  subject: 'Firmware',
  text: 'an FTP hand tells neither its model nor its firmware',
};

const NETWORK_ADVICE: NetworkAdvice = {
  refused: [
    `The TCP port is wrong. A hand listens on ${DEFAULT_TCP_PORT}.`,
    'Another device has this address.',
    'The hand is still starting, or takes no more clients. Stop its driver.',
  ],
  unreachable: [
    "This computer has no address in the hand's subnet. Run: ip -brief address",
    'The hand has no 24 V power, or its Ethernet cable is out.',
    `It has another address: 192.168.11.210 from the factory, and ${G1_ADDRESSES.l} or .211 on a G1.`,
  ],
};

/** Throws unless the device has an ID where a hand keeps its own. */
async function ping(read: ReadBytes): Promise<number> {
  const [handId = 0] = await read(SETTING_ADDRESSES.handId, 2);
  if (handId >= 1 && handId <= MAX_HAND_ID) return handId;
  throw new TaxelkitError('MODBUS_REFUSED', `It has ${handId} where a hand has its ID`);
}

function driverStart(parameters: DriverStart['parameters']): DriverStart {
  return {
    packageName: 'inspire_ftp_hand',
    executable: 'inspire_hand_driver',
    launchFile: 'inspire_ftp_hand.launch.py',
    parameters: { ...parameters, unitree_dds: false },
    remarks: [
      'A hand does not tell its side. If this guess is wrong, swap right and left.',
      "Without unitree_dds:=false, Unitree's programs on this computer can move the hand too.",
    ],
  };
}

function explainTcpFailure(error: unknown, name: string, traffic: Traffic): unknown {
  const wrongDevice = `Another device or service is there. A hand listens on port ${DEFAULT_TCP_PORT}.`;
  const taken = 'The hand serves another client, and no second one. Stop its driver.';
  const converter = `It is a serial-to-Ethernet converter. Give --port ${shellWord(name)} instead of --ip.`;
  const message = describeError(error);
  if (isRefusal(error))
    return new NothingFound(`${name} speaks Modbus, but not as an FTP hand. ${message}`, [wrongDevice]);
  if (hasCode(error, 'LINK_DOWN')) return new NothingFound(message, [taken, wrongDevice]);
  if (isSilence(error) && traffic.receivedCount > 0)
    return new NothingFound(`${name} took the connection. ${describeGarbage(traffic)}`, [
      wrongDevice,
      converter,
    ]);
  if (isSilence(error))
    return new NothingFound(`${name} took the connection, but not one byte came`, [
      taken,
      converter,
      wrongDevice,
    ]);
  if (!hasCode(error, 'CONNECT_FAILED')) return error;
  return new NothingFound(
    message,
    findNetworkCauses(systemCodeOf(error), NETWORK_ADVICE) ?? NETWORK_ADVICE.unreachable,
  );
}

async function probeOverTcp(
  ip: string,
  options: DeviceOptions,
  examination: Examination,
): Promise<DriverStart> {
  const { report, signal } = examination;
  refuseOptions(
    options,
    ['baud', 'id', 'allIds'],
    'on Ethernet a hand has no baud rate, and answers to any ID',
  );
  const address = isSimulatedPort(ip) ? undefined : parseAddress(ip, options.port, DEFAULT_TCP_PORT);
  const target: LinkTarget =
    address === undefined
      ? linkTarget(ip, { baudRate: Infinity, simulate: () => new SimulatedFtpBus() })
      : tcpLink(address.host, address.port);
  const line = new ReadOnlyLine(
    () => target,
    (frame) => isReadRequest('tcp', frame),
    signal,
  );
  const readerOn = (bus: Bus): ReadBytes =>
    registerReader(bus, 'tcp', { handId: 1, baudRate: Infinity, replyMarginMs: PATIENT_MARGIN_MS });
  const outcome = { hasAnswered: false };
  let limits: Required<LimitParameters>;
  try {
    limits = await line.use(Infinity, async (bus) => {
      const read = readerOn(bus);
      await ping(insistently(read));
      outcome.hasAnswered = true;
      report({ verdict: 'ok', subject: 'FTP hand', text: `on ${target.name}, by Modbus TCP` }, FIRMWARE);
      await readFtpHand(read, examination);
      const gentleLimits = await readGentleLimits([read]);
      await tryFtpUnconfirmed(read, examination);
      const secondClient = await tryOut('a second TCP client', async () => {
        await line.use(Infinity, (secondBus) => ping(insistently(readerOn(secondBus))));
        const firstAnswer = await answerTo(ping(insistently(read)));
        return firstAnswer === undefined
          ? 'answered, and the first no longer is'
          : 'answered, beside the first';
      });
      report(secondClient);
      return gentleLimits;
    });
  } catch (error) {
    throw outcome.hasAnswered ? error : explainTcpFailure(error, target.name, line.traffic);
  }
  const side = address?.host === G1_ADDRESSES.l ? 'l' : 'r';
  const link: DriverStart['parameters'] =
    address === undefined ? { ip } : { ip: address.host, port: address.port };
  return driverStart({ ...link, side, ...limits });
}

async function probeOverSerial(options: DeviceOptions, examination: Examination): Promise<DriverStart> {
  const { report, signal } = examination;
  const place = parseSerialPlace(options, WHAT_TO_GIVE);
  const ownPort = `This is the hand's own Ethernet port. Give --ip ${shellWord(place.port)} instead.`;
  const advice = {
    busy: 'A driver is running.',
    silence: [
      ...(place.kind === 'converter' ? [ownPort] : []),
      ...HAND_SILENCE_CAUSES,
      'It is an RH56 without touch, which speaks no Modbus. Try: taxelkit doctor rh56',
    ],
  };
  const targetAt = (baudRate: number): LinkTarget =>
    linkTarget(place.port, { baudRate, simulate: () => new SimulatedFtpBus({ protocol: 'rtu', baudRate }) });
  const line = new ReadOnlyLine(targetAt, (frame) => isReadRequest('rtu', frame), signal);
  const search = {
    place,
    line,
    advice,
    baudRates: [...new Set(BAUD_RATES)],
    ping: (bus: Bus, contact: HandContact) => ping(registerReader(bus, 'rtu', contact)),
  };
  try {
    const { baudRate, handIds } = await findHands(search, options, examination);
    report(...checkLatencyTimer(place), FIRMWARE);
    const limits = await line.use(baudRate, async (bus) => {
      const readerOf = (handId: number): ReadBytes =>
        registerReader(bus, 'rtu', { handId, baudRate, replyMarginMs: PATIENT_MARGIN_MS });
      for (const [index, handId] of handIds.entries()) {
        const text = `ID ${handId} ${describeLine(place, baudRate)}, by Modbus RTU`;
        report({ verdict: 'ok', subject: 'FTP hand', text });
        if (index < MAX_READ_HANDS) await readFtpHand(readerOf(handId), examination);
      }
      for (const handId of handIds.slice(0, 1)) await tryFtpUnconfirmed(readerOf(handId), examination);
      return readGentleLimits(handIds.map(readerOf));
    });
    const { rightId, leftId } = guessSides(handIds);
    const oneSide = leftId === undefined ? 'r' : 'l';
    return driverStart({
      serial_port: place.port,
      ...limits,
      baudrate: baudRate,
      side: handIds.length > 1 ? 'both' : oneSide,
      ...(rightId !== undefined && { right_device_id: rightId }),
      ...(leftId !== undefined && { left_device_id: leftId }),
    });
  } catch (error) {
    throw explainSerialFailure(error, place, advice);
  }
}

export const probe: Probe = async (options, examination) => {
  const { ip } = options;
  const start = await (ip === undefined
    ? probeOverSerial(options, examination)
    : probeOverTcp(ip, options, examination));
  return [start];
};
