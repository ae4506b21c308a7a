import { answerTo, seen, timeReplies, tryOut, type Finding } from '@taxelkit/device-kit/probe';
import {
  describeHardwareError,
  DRIVE_BITS,
  findModel,
  FIRST_FIRMWARE,
  MAX_ID,
  modelName,
  OPERATING_MODES,
  REGISTERS,
  type DynamixelBus,
  type RegisterName,
  type ServoIdentity,
} from '@taxelkit/dynamixel/internal';

const ATTEMPTS = 5;
/** Current, velocity and position: what the driver reads for a joint state. */
const STATE = { address: REGISTERS.Present_Current.address, length: 10 };

// prettier-ignore
const READ_REGISTERS: readonly RegisterName[] = [
  'Hardware_Error_Status', 'Shutdown', 'Secondary_ID', 'Operating_Mode', 'Torque_Enable', 'Present_Input_Voltage',
  'Present_Temperature', 'Drive_Mode', 'Return_Delay_Time', 'Velocity_Limit', 'Min_Position_Limit',
  'Max_Position_Limit', 'Current_Limit',
];

export interface ReadServo extends ServoIdentity {
  id: number;
  /** Undefined for a model with another control table, and for a servo that answers only pings. */
  values?: Partial<Record<RegisterName, number>>;
}

export async function readServo(bus: DynamixelBus, id: number, identity: ServoIdentity): Promise<ReadServo> {
  const model = findModel(identity.modelNumber);
  if (model === undefined || model.operatingModes.length === 0) return { ...identity, id };
  const values: ReadServo['values'] = {};
  for (const name of READ_REGISTERS.filter((register) => model.table.has(register))) {
    const value = await answerTo(bus.read(id, REGISTERS[name], ATTEMPTS));
    if (value === undefined) return { ...identity, id };
    values[name] = value;
  }
  return { ...identity, id, values };
}

export function describeServo({ id, modelNumber, firmware, values }: ReadServo): Finding {
  const subject = `ID ${id}`;
  const identity = `${modelName(modelNumber)}, firmware ${firmware}`;
  if (values === undefined) {
    const remedy =
      'It is no 430 or 540 of the X series, its Status_Return_Level is 0, or its cable is loose.';
    return { verdict: 'note', subject, text: `${identity}; its registers were not read`, remedy };
  }
  const { Present_Input_Voltage: decivolts = NaN, Present_Temperature: celsius = NaN } = values;
  const { Hardware_Error_Status: errorBits = 0, Secondary_ID: masterId = Infinity } = values;
  const [mode = 'unknown'] =
    Object.entries(OPERATING_MODES).find(([, code]) => code === values.Operating_Mode) ?? [];
  const text = [
    identity,
    `${(decivolts / 10).toFixed(1)} V`,
    `${celsius} °C`,
    `${mode} mode`,
    values.Torque_Enable === 1 ? 'torque on' : 'limp',
    ...(masterId <= MAX_ID ? [`shadow of ID ${masterId}`] : []),
  ].join(', ');
  if (errorBits === 0) return { verdict: 'ok', subject, text };
  const remedy = `Fault: ${describeHardwareError(errorBits)}. Remove its cause, support the arm, and cycle the power.`;
  return { verdict: 'FAIL', subject, text, remedy };
}

/** What would surprise a user when the driver runs. */
export function findServoQuirks(servos: readonly ReadServo[]): Finding[] {
  const findings: Finding[] = [];
  const note = (subject: string, hasQuirk: (servo: ReadServo) => boolean, quirk: string): void => {
    const ids = servos.filter((servo) => servo.values !== undefined && hasQuirk(servo)).map(({ id }) => id);
    if (ids.length > 0) findings.push({ verdict: 'note', subject, text: `ID ${ids.join(', ')}: ${quirk}` });
  };
  note(
    'Firmware',
    ({ firmware }) => firmware < FIRST_FIRMWARE.timeProfile,
    `the stock mode config needs ${FIRST_FIRMWARE.timeProfile} or later. Update it with DYNAMIXEL Wizard`,
  );
  note(
    'Drive_Mode',
    ({ values }) => ((values?.Drive_Mode ?? 0) & DRIVE_BITS.torqueOnByGoal) !== 0,
    'bit 3 is set, so any goal may turn the torque on',
  );
  return findings;
}

export function timeJointStates(bus: DynamixelBus, ids: readonly number[]): Promise<Finding> {
  return timeReplies(`the states of ${ids.length} servos`, async () => {
    const replies = await bus.syncRead(ids, STATE.address, STATE.length);
    return replies.size === ids.length ? replies : undefined;
  });
}

async function trySyncReadPastGap(bus: DynamixelBus, absentId: number, id: number): Promise<string> {
  // Each try has a size of its own, so that a late reply cannot pass for the next one's.
  for (const length of [5, 6, 7]) {
    const replies = await bus.syncReadOnce([absentId, id], STATE.address, length);
    if (replies.has(id)) return 'it answers';
  }
  return 'it stays silent';
}

export async function tryServoUnconfirmed(
  bus: DynamixelBus,
  servos: readonly ReadServo[],
): Promise<Finding[]> {
  const first = servos.find(({ values }) => values !== undefined);
  if (first === undefined) return [];
  const findings: Finding[] = [];
  const unnamed = await tryOut('a read across the unnamed addresses 14 to 19', async () => {
    const bytes = await bus.readBytes(first.id, REGISTERS.Protocol_Version.address, 8);
    return `they hold ${bytes.subarray(1, -1).join(', ')}`;
  });
  findings.push(unnamed);
  const absentId = Math.max(...servos.map(({ id }) => id)) + 1;
  if (absentId <= MAX_ID) {
    const question = 'a servo that follows a missing one in a Sync Read';
    findings.push(await tryOut(question, () => trySyncReadPastGap(bus, absentId, first.id)));
  }
  for (const { id, hasAlert, values = {} } of servos) {
    const { Hardware_Error_Status: errorBits = 0, Shutdown: shutdownBits = 0 } = values;
    if (errorBits === 0 || (errorBits & shutdownBits) !== 0) continue;
    findings.push(
      seen(`the alert of ID ${id}, whose fault is outside Shutdown`, hasAlert ? 'raised' : 'not raised'),
    );
  }
  return findings;
}
