import {
  answerTo,
  checkLatencyTimer,
  describeLine,
  explainNoAnswer,
  explainSerialFailure,
  parseSerialPlace,
  ReadOnlyLine,
  refuseOptions,
  type DriverStart,
  type Examination,
  type Probe,
  type SerialAdvice,
  type SerialPlace,
} from '@taxelkit/device-kit/probe';
import { linkTarget } from '@taxelkit/device-link';
import {
  BAUD_RATES,
  DEFAULT_BAUD_RATE,
  DynamixelBus,
  isReadRequest,
  type ServoIdentity,
} from '@taxelkit/dynamixel/internal';
import { hasCode } from '@taxelkit/foundation';
import { simulateServos } from '../arm/simulate-servos.js';
import type { ArmModelName } from '../config/arm-models.js';
import { loadRobotConfig } from '../config/robot-config.js';
import { describeMatches, LAST_ARM_ID, matchArms } from './arm-match.js';
import {
  describeServo,
  findServoQuirks,
  readServo,
  timeJointStates,
  tryServoUnconfirmed,
  type ReadServo,
} from './servo-readings.js';

const SIMULATED_ARM = 'wx250s';

const ADVICE: SerialAdvice = {
  busy: 'xs_sdk or DYNAMIXEL Wizard is running.',
  silence: [
    'The arm has no power. It needs 12 V; the U2D2 lights up from USB alone. Each servo blinks once at power-on.',
    'The 3-pin cable from the U2D2 to the power hub, or on to the first servo, is loose.',
    'This port belongs to another adapter.',
    'The servos speak Protocol 1.0, which the driver does not.',
  ],
};

async function pingServos(bus: DynamixelBus): Promise<Map<number, ServoIdentity>> {
  const found = await bus.pingAll();
  if (found.size === 0 && bus.baudRate !== DEFAULT_BAUD_RATE) return found;
  // An answer to the broadcast may have been lost.
  for (let id = 1; id <= LAST_ARM_ID; id++) {
    const identity = found.get(id) ?? (await answerTo(bus.ping(id)));
    if (identity !== undefined) found.set(id, identity);
  }
  return new Map([...found].sort(([firstId], [secondId]) => firstId - secondId));
}

/** Reports the servos that answer at one baud rate. */
async function readBus(
  bus: DynamixelBus,
  place: SerialPlace,
  examination: Examination,
): Promise<ReadServo[]> {
  const { report, showProgress } = examination;
  showProgress(`Asking every ID at ${bus.baudRate} baud`);
  const found = await pingServos(bus);
  if (found.size === 0) return [];

  const text = `${found.size} ${describeLine(place, bus.baudRate)}`;
  const remedy = `The driver speaks only ${DEFAULT_BAUD_RATE} baud, and a new servo has ID 1 at 57600. Set both with DYNAMIXEL Wizard.`;
  const isDriversRate = bus.baudRate === DEFAULT_BAUD_RATE || place.kind === 'converter';
  report(
    isDriversRate
      ? { verdict: 'ok', subject: 'Servos', text }
      : { verdict: 'FAIL', subject: 'Servos', text, remedy },
  );
  const servos: ReadServo[] = [];
  for (const [id, identity] of found) {
    showProgress(`Reading ID ${id}`);
    const servo = await readServo(bus, id, identity);
    servos.push(servo);
    report(describeServo(servo));
  }
  report(...findServoQuirks(servos));
  const readableIds = servos.filter(({ values }) => values !== undefined).map(({ id }) => id);
  if (readableIds.length > 0) report(await timeJointStates(bus, readableIds));
  const unconfirmed = await tryServoUnconfirmed(bus, servos);
  report(...unconfirmed);
  return servos;
}

function driverStart(port: string, arm: ArmModelName): DriverStart {
  return {
    packageName: 'interbotix_xs_sdk',
    executable: 'xs_sdk',
    launchFile: 'xs_sdk.launch.py',
    parameters: { robot_model: arm, port, start_as_found: true },
    remarks: [
      'That start is for watching: it leaves torque and EEPROM as they are. Before you command the arm, start again',
      "without start_as_found. The driver then turns torque on, and writes modes and shadows' offsets to EEPROM.",
    ],
  };
}

export const probe: Probe = async (options, examination) => {
  const { report, signal } = examination;
  refuseOptions(options, ['id', 'allIds'], 'one ping reaches every servo');
  const place = parseSerialPlace(
    options,
    "Give the arm's serial port, as in --port /dev/ttyDXL, or --port sim",
  );
  const simulatedConfig = await loadRobotConfig({ robot_model: SIMULATED_ARM });
  const line = new ReadOnlyLine(
    (baudRate) =>
      linkTarget(place.port, { baudRate, simulate: () => simulateServos(simulatedConfig, { baudRate }) }),
    isReadRequest,
    signal,
  );
  const triedRates: number[] = [];
  const readAt = (baudRate: number): Promise<ReadServo[]> =>
    line.use(baudRate, (link) => {
      triedRates.push(baudRate);
      return readBus(new DynamixelBus(link, baudRate), place, examination);
    });

  try {
    const firstRate = options.baud ?? DEFAULT_BAUD_RATE;
    const servos = await readAt(firstRate);
    const matches = await matchArms(servos);
    if (servos.length > 0) report(...checkLatencyTimer(place), ...describeMatches(matches));
    const wholeArm = matches.find(({ missing }) => missing.length === 0)?.arm;
    const canBeDriven = firstRate === DEFAULT_BAUD_RATE || place.kind === 'converter';
    if (wholeArm !== undefined) return canBeDriven ? [driverStart(place.port, wholeArm)] : [];

    // Servos that seem to be missing may have another baud rate, as a new one does.
    const mayScan = place.kind === 'local' && options.baud === undefined;
    let servoCount = servos.length;
    for (const baudRate of mayScan ? BAUD_RATES.filter((rate) => rate !== firstRate) : []) {
      try {
        const more = await readAt(baudRate);
        servoCount += more.length;
      } catch (error) {
        // Not every adapter can do every rate.
        if (!hasCode(error, 'PORT_FAILED')) throw error;
      }
    }
    if (servoCount > 0) return [];
    const rates = place.kind === 'converter' ? '' : ` at ${triedRates.join(', ')} baud`;
    throw explainNoAnswer(`on ${place.port}${rates}`, line.traffic, place, ADVICE);
  } catch (error) {
    throw explainSerialFailure(error, place, ADVICE);
  }
};
