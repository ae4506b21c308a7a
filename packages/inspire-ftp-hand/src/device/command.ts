import {
  confirm,
  parseCount,
  parseId,
  parsePort,
  progressLine,
  runTool,
  trafficLogOption,
  withTrafficLog,
} from '@taxelkit/device-kit/commands';
import type { TrafficLog } from '@taxelkit/device-link/internal';
import { TaxelkitError, UsageError } from '@taxelkit/foundation';
import { describeHandFaults } from '@taxelkit/inspire-core';
import { jointTable, parseJointValues } from '@taxelkit/inspire-tools/internal';
import type { Command } from 'commander';
import { FtpHand } from '../hand/ftp-hand.js';
import { DEFAULT_TCP_PORT, type FtpLink } from '../hand/link.js';
import { scanBus } from '../hand/scan.js';
import { planChanges, REACHABILITY_SETTINGS, type FtpSettings } from '../hand/settings.js';
import { ADVICE as SETTINGS_ADVICE } from '../node/hand-services.js';

interface LinkOptions {
  ip?: string;
  port: number;
  serial?: string;
  baud?: number;
  id: number;
  trafficLog?: string;
}

type Task<Options = object> = (
  hand: FtpHand,
  options: Options,
  ask: (question: string) => Promise<void>,
  signal: AbortSignal,
) => Promise<void>;

function chooseLink({ ip, port, serial, baud }: LinkOptions): FtpLink {
  if (ip !== undefined && serial === undefined) return { ip, port };
  if (serial !== undefined && ip === undefined) return { serialPort: serial, baudRate: baud };
  throw new UsageError('USAGE', 'Give either --ip ADDRESS or --serial PATH');
}

const showState: Task<{ json?: true }> = async (hand, { json }) => {
  const state = await hand.readState();
  const faults = describeHandFaults(state.err, state.status);
  const noFault = state.err.length > 0 && state.status.length > 0 ? 'none' : 'not read';
  if (json) console.log(JSON.stringify({ ...state, faults }));
  else console.log(`${jointTable(state)}\nFaults: ${faults.join('; ') || noFault}`);
};

const showSettings: Task<{ json?: true }> = async (hand, { json }) => {
  const settings = await hand.readSettings();
  if (json) {
    console.log(JSON.stringify(settings));
    return;
  }
  const { handId, baudRate = 'unknown', ip = 'none', powerOnSpeeds, powerOnForces } = settings;
  const table = jointTable({ 'power-on speed': powerOnSpeeds, 'power-on force, g': powerOnForces });
  console.log(`ID ${handId}, baud rate ${baudRate}, IP address ${ip}\n${table}`);
};

const writeSettings: Task<{
  newId?: number;
  newBaud?: number;
  newIp?: string;
  speeds?: number[];
  forces?: number[];
  save?: true;
}> = async (hand, { newId, newBaud, newIp, speeds, forces, save }, ask) => {
  const wanted: Partial<FtpSettings> = {
    handId: newId,
    baudRate: newBaud,
    ip: newIp,
    powerOnSpeeds: speeds,
    powerOnForces: forces,
  };
  if (Object.values<unknown>(wanted).every((value) => value === undefined))
    throw new UsageError('USAGE', 'Name a setting to write; --help lists them');
  const present = await hand.readSettings();
  const risky = planChanges(present, wanted).filter(({ name }) => REACHABILITY_SETTINGS.includes(name));
  const changes = risky.map(({ name }) => `${name} from ${String(present[name])} to ${String(wanted[name])}`);
  if (changes.length > 0)
    await ask(`This changes ${changes.join(', ')}. The hand will then answer only there, so note it down.`);
  const written = await hand.writeSettings(wanted);
  console.log(written.length > 0 ? `Wrote ${written.join(', ')}` : 'The hand has these settings already');
  if (save) await hand.save();
  console.log(save ? SETTINGS_ADVICE.saved : SETTINGS_ADVICE.written);
};

const calibrate: Task = async (hand, _options, ask, signal) => {
  await ask('The hand will open, and must then touch nothing for 6 s.');
  const forces = await hand.calibrate({ signal });
  console.log(jointTable({ 'force after': forces }));
};

const factoryReset: Task = async (hand, _options, ask) => {
  await ask(
    'This resets the ID, the baud rate and perhaps the IP address, so the hand may no longer answer here.',
  );
  await hand.factoryReset();
  console.log(SETTINGS_ADVICE.reset);
};

async function scan(
  { serial, baud }: LinkOptions,
  signal: AbortSignal,
  trafficLog: TrafficLog | undefined,
): Promise<void> {
  if (serial === undefined) throw new UsageError('USAGE', 'A scan needs --serial PATH');
  const show = progressLine();
  const found: string[] = [];
  const baudRates = baud === undefined ? undefined : [baud];
  for await (const { baudRate, handId, isFound } of scanBus(serial, baudRates, { trafficLog })) {
    if (isFound) found.push(`ID ${handId} at ${baudRate} baud`);
    show(`${baudRate} baud, ID ${handId} of 254; found: ${found.join(', ') || 'none yet'}`);
    if (signal.aborted) break;
  }
  for (const line of found) console.log(line);
  if (found.length === 0 && !signal.aborted)
    throw new TaxelkitError(
      'HAND_MISSING',
      `No hand answered on ${serial}; check its power, and whether A and B are swapped`,
    );
}

export function define(ftp: Command): void {
  ftp
    .option('--ip <address>', 'for Modbus TCP, or sim')
    .option('--port <port>', 'of Modbus TCP', parsePort, DEFAULT_TCP_PORT)
    .option('--serial <port>', 'for RS-485: a path, tcp://host:port, or sim')
    .option('--baud <rate>', 'of RS-485 (default: 115200, and all for a scan)', parseCount)
    .option('--id <id>', "the hand's present ID", parseId, 1)
    .option('--yes', 'do not ask first')
    .addOption(trafficLogOption());

  const runLogged = (
    body: (signal: AbortSignal, trafficLog: TrafficLog | undefined) => Promise<void>,
  ): Promise<never> =>
    runTool((signal) => withTrafficLog(ftp.opts<LinkOptions>().trafficLog, (log) => body(signal, log)));

  const add = <Options>(name: string, description: string, task: Task<Options>): Command =>
    ftp
      .command(name)
      .description(description)
      .action((options: Options) =>
        runLogged(async (signal, trafficLog) => {
          const given = ftp.opts<LinkOptions & { yes?: true }>();
          const hand = await FtpHand.open(chooseLink(given), { handId: given.id, trafficLog });
          const ask = (question: string): Promise<void> =>
            given.yes ? Promise.resolve() : confirm(question, signal);
          await task(hand, options, ask, signal).finally(() => hand.bus.close());
        }),
      );

  add('state', 'print all readings', showState).option('--json', 'as one line of JSON');
  add('read', 'print the settings', showSettings).option('--json', 'as one line of JSON');
  add('write', 'change settings; they need saving and a restart', writeSettings)
    .option('--new-id <id>', '1 to 254', parseId)
    .option('--new-baud <rate>', '115200, 57600, 19200 or 921600', parseCount)
    .option('--new-ip <address>', 'such as 192.168.123.211')
    .option(
      '--speeds <values>',
      'after power-on, 0 to 1000: six with commas, or one for all',
      parseJointValues,
    )
    .option('--forces <values>', 'limits after power-on, 0 to 3000 g', parseJointValues)
    .option('--save', 'save them too');
  add('save', 'write the settings to flash', (hand) =>
    hand.save().then(() => console.log(SETTINGS_ADVICE.saved)),
  );
  add('factory-reset', "go back to the factory's settings", factoryReset);
  add('calibrate', 'open the hand and zero its force sensors', calibrate);
  add('clear-errors', 'clear all errors but over-temperature', (hand) =>
    hand.clearErrors().then(() => console.log('Acknowledged')),
  );
  ftp
    .command('scan')
    .description('find the hands on an RS-485 bus')
    .action(() => runLogged((signal, trafficLog) => scan(ftp.opts(), signal, trafficLog)));
}
