// What an FTP hand can tell, on either of its links.
import { answerTo, seen, tryOut, type Examination, type Finding } from '@taxelkit/device-kit/probe';
import { GROUPS, JOINT_NAMES } from '@taxelkit/inspire-core/internal';
import { MAX_TOUCH, TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import {
  groupBytes,
  insistently,
  readHand,
  tryAcross,
  type ReadBytes,
} from '@taxelkit/inspire-tools/internal';
import { BAUD_RATES, SETTING_ADDRESSES } from '../hand/settings.js';
import { showsWordPerValue } from '../hand/state-reader.js';

const LONGEST_READ_BYTES = 250;

async function readSettings(read: ReadBytes): Promise<Finding> {
  const [handId] = await read(SETTING_ADDRESSES.handId, 2);
  const [baudCode = NaN] = await read(SETTING_ADDRESSES.baudRate, 2);
  const ip = await answerTo(read(SETTING_ADDRESSES.ip, 4));
  const baudRate = `${BAUD_RATES[baudCode] ?? 'unknown'} baud (code ${baudCode})`;
  const text = `ID ${String(handId)}, ${baudRate}, IP address ${ip?.join('.') ?? 'not told'}`;
  return { verdict: 'ok', subject: 'Settings', text };
}

async function readTouch(read: ReadBytes, { showProgress }: Examination): Promise<Finding[]> {
  const subject = 'Touch';
  const silent: string[] = [];
  const outOfRange: string[] = [];
  let highest = 0;
  let frameMs = 0;
  for (const { name, address, taxelCount } of TOUCH_REGIONS) {
    const startMs = performance.now();
    const bytes = await answerTo(read(address, 2 * taxelCount));
    if (bytes === undefined) {
      showProgress(`The touch region ${name} does not answer`);
      silent.push(name);
      continue;
    }
    frameMs += performance.now() - startMs;
    const highestHere = Math.max(...new Uint16Array(Uint8Array.from(bytes).buffer));
    if (highestHere > MAX_TOUCH) outOfRange.push(name);
    else highest = Math.max(highest, highestHere);
  }

  const soundCount = TOUCH_REGIONS.length - silent.length - outOfRange.length;
  const regions = `${soundCount} of ${TOUCH_REGIONS.length} regions read from 0 to ${highest}`;
  const rate = `a frame takes ${frameMs.toFixed(0)} ms (${(1000 / frameMs).toFixed(1)} Hz)`;
  const findings: Finding[] = [];
  if (soundCount > 0) findings.push({ verdict: 'ok', subject, text: `${regions}; ${rate}` });
  if (silent.length > 0) {
    const text = `no answer from ${silent.join(', ')}; some models have only 5 regions`;
    findings.push({ verdict: 'note', subject, text });
  }
  if (outOfRange.length > 0) {
    const text = `values beyond ${MAX_TOUCH} in ${outOfRange.join(', ')}`;
    findings.push({ verdict: 'FAIL', subject, text, remedy: 'The driver publishes such a region empty.' });
  }
  return findings;
}

export async function readFtpHand(readOnce: ReadBytes, examination: Examination): Promise<void> {
  const { report } = examination;
  const read = insistently(readOnce);
  const settings = await readSettings(read);
  report(settings);
  const temperatureBytes = await read(GROUPS.temperatures.address, groupBytes('temperatures'));
  const hasWordPerValue = showsWordPerValue(temperatureBytes);
  const readings = await readHand(readOnce, hasWordPerValue);
  const touch = await readTouch(read, examination);
  report(...readings, ...touch);
  report(seen('errors, statuses and temperatures', hasWordPerValue ? 'one to a word' : 'two to a word'));
}

export async function tryFtpUnconfirmed(readOnce: ReadBytes, { report }: Examination): Promise<void> {
  const read = insistently(readOnce);
  const oneJoint = await tryOut('one joint at its own address', async () => {
    const offset = 2 * JOINT_NAMES.indexOf('index');
    const group = await read(GROUPS.positions.address, groupBytes('positions'));
    const alone = await read(GROUPS.positions.address + offset, 2);
    const inGroup = Buffer.from(group).readInt16LE(offset);
    return `the index finger's position reads ${Buffer.from(alone).readInt16LE()} alone, and ${inGroup} in its group`;
  });
  report(oneJoint);
  report(await tryAcross(readOnce, 'positions', 'angles'));
  report(await tryAcross(readOnce, 'forces', 'temperatures'));
  report(await tryAcross(readOnce, 'angles', 'forces'));

  const isAnswered = (address: number, byteCount: number) => async (): Promise<string> => {
    await read(address, byteCount);
    return 'answered';
  };
  const touchStart = Math.min(...TOUCH_REGIONS.map(({ address }) => address));
  report(await tryOut('one read across touch regions', isAnswered(touchStart, LONGEST_READ_BYTES)));
  report(await tryOut('a read where there is no register', isAnswered(0, 2)));
}
