import {
  checkLatencyTimer,
  describeLine,
  explainSerialFailure,
  parseSerialPlace,
  ReadOnlyLine,
  tryOut,
  type DriverStart,
  type Examination,
  type Probe,
  type SerialAdvice,
} from '@taxelkit/device-kit/probe';
import { linkTarget, type Bus } from '@taxelkit/device-link';
import { GROUPS, type LimitParameters } from '@taxelkit/inspire-core/internal';
import {
  findHands,
  groupBytes,
  guessSides,
  HAND_SILENCE_CAUSES,
  insistently,
  MAX_READ_HANDS,
  PATIENT_MARGIN_MS,
  readGentleLimits,
  readHand,
  tryAcross,
  type HandContact,
  type ReadBytes,
} from '@taxelkit/inspire-tools/internal';
import { DEFAULT_BAUD_RATE, ID_ADDRESS, MAX_READ_BYTES } from '../hand/frames.js';
import { isReadRequest, registerReader } from '../hand/reading.js';
import { SimulatedRh56Bus } from '../sim/simulated-bus.js';

const BAUD_RATES = [DEFAULT_BAUD_RATE, 57_600, 19_200];
const VOLTAGE_ADDRESS = 1472;

const ADVICE: SerialAdvice = {
  busy: 'A driver is running. On a Unitree robot it is inspire_hand.service.',
  silence: [...HAND_SILENCE_CAUSES, 'It is an FTP hand that speaks Modbus. Try: taxelkit doctor inspire-ftp'],
};

async function tryUnconfirmed(readOnce: ReadBytes, { report }: Examination): Promise<void> {
  const read = insistently(readOnce);
  const settings = await tryOut('the ID and the baud code, which is at 1001 or 1002', async () => {
    const bytes = await read(ID_ADDRESS, 3);
    return `1000 to 1002 hold ${bytes.join(', ')}`;
  });
  const voltage = await tryOut('the scale of the voltage', async () => {
    const bytes = await read(VOLTAGE_ADDRESS, 2);
    return `it reads ${Buffer.from(bytes).readInt16LE()}`;
  });
  report(settings, voltage);
  report(await tryAcross(readOnce, 'forces', 'temperatures'));
  report(await tryAcross(readOnce, 'angles', 'temperatures'));
  const longest = await tryOut(`the longest read (${MAX_READ_BYTES} bytes)`, async () => {
    const stateEnd = GROUPS.temperatures.address + groupBytes('temperatures');
    await read(stateEnd - MAX_READ_BYTES, MAX_READ_BYTES);
    return 'answered';
  });
  report(longest);
}

function driverStart(
  port: string,
  baudRate: number,
  handIds: readonly number[],
  limits: Required<LimitParameters>,
): DriverStart {
  const { rightId, leftId } = guessSides(handIds);
  const oneSide = leftId === undefined ? 'right' : 'left';
  return {
    packageName: 'rh56_controller',
    executable: 'rh56_driver',
    launchFile: 'rh56_controller.launch.py',
    parameters: {
      serial_port: port,
      ...limits,
      baud_rate: baudRate,
      hands: handIds.length > 1 ? 'both' : oneSide,
      ...(rightId !== undefined && { right_hand_id: rightId }),
      ...(leftId !== undefined && { left_hand_id: leftId }),
    },
    remarks: ['A hand does not tell its side. If this guess from the ID is wrong, swap right and left.'],
  };
}

export const probe: Probe = async (options, examination) => {
  const { report, signal } = examination;
  const place = parseSerialPlace(
    options,
    "Give the hand's serial port, as in --port /dev/ttyUSB0, or --port sim",
  );
  const line = new ReadOnlyLine(
    (baudRate) => linkTarget(place.port, { baudRate, simulate: () => new SimulatedRh56Bus({ baudRate }) }),
    isReadRequest,
    signal,
  );
  const ping = (bus: Bus, contact: HandContact): Promise<Uint8Array> =>
    registerReader(bus, contact)(GROUPS.angles.address, groupBytes('angles'));
  try {
    const search = { place, line, ping, baudRates: BAUD_RATES, advice: ADVICE };
    const { baudRate, handIds } = await findHands(search, options, examination);
    report(...checkLatencyTimer(place));
    const limits = await line.use(baudRate, async (bus) => {
      const readerOf = (handId: number): ReadBytes =>
        registerReader(bus, { handId, baudRate, replyMarginMs: PATIENT_MARGIN_MS });
      for (const [index, handId] of handIds.entries()) {
        report({
          verdict: 'ok',
          subject: 'RH56 hand',
          text: `ID ${handId} ${describeLine(place, baudRate)}`,
        });
        if (index >= MAX_READ_HANDS) continue;
        const findings = await readHand(readerOf(handId));
        report(...findings);
      }
      report({
        verdict: 'note',
        subject: 'Firmware',
        text: 'an RH56 tells neither its model nor its firmware',
      });
      for (const handId of handIds.slice(0, 1)) await tryUnconfirmed(readerOf(handId), examination);
      return readGentleLimits(handIds.map(readerOf));
    });
    return [driverStart(place.port, baudRate, handIds, limits)];
  } catch (error) {
    throw explainSerialFailure(error, place, ADVICE);
  }
};
