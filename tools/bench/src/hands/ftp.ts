import { sleep, startTicker } from '@taxelkit/foundation/internal';
import { GROUPS } from '@taxelkit/inspire-core/internal';
import { FtpHand, ftpHandNode, type FtpLink } from '@taxelkit/inspire-ftp-hand';
import { HandCtrl, HandState, HandTouch } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { ratioRow, type Row } from '../report.js';
import { rateHz, withSimulator } from './simulator.js';
import { tap } from './tap.js';

const RUN_MS = 6000;
const WRITE_MANY = 0x10;
const LIMIT = 777;

const tcpLink = (url: string): { ip: string; port: number } => ({
  ip: '127.0.0.1',
  port: Number(new URL(url).port),
});

/** Unmerged, our library makes the original's reads. */
async function mergingRow(
  what: string,
  link: FtpLink,
  cycle: (hand: FtpHand) => Promise<unknown>,
  atLeast: number,
): Promise<Row> {
  const measure = async (mergesReads: boolean): Promise<number> => {
    const hand = await FtpHand.open(link, { mergesReads });
    await rateHz(() => cycle(hand), 1000);
    return rateHz(() => cycle(hand)).finally(() => hand.bus.close());
  };
  const ours = await measure(true);
  const original = await measure(false);
  return ratioRow(what, ours / original, `${ours.toFixed(1)} Hz / ${original.toFixed(1)} Hz`, { atLeast });
}

/** Each command carries its number as its angle. Halfway, one sets only a limit. */
async function commandRows(url: string, isRtu: boolean): Promise<Row[]> {
  const sentMs: number[] = [];
  const seen = { angles: [] as number[], hasLimit: false, oldestMs: 0, states: 0, touches: 0 };
  const wire = await tap(url, (frame) => {
    const pdu = frame.subarray(isRtu ? 1 : 7);
    if (pdu[0] !== WRITE_MANY) return;
    const value = pdu.readInt16BE(6);
    if (pdu.readUInt16BE(1) === GROUPS.forceLimits.address) seen.hasLimit = value === LIMIT;
    else {
      seen.angles.push(value);
      // An angle that no command carried spoils the result.
      const commandedMs = sentMs[value];
      const ageMs = commandedMs === undefined ? NaN : performance.now() - commandedMs;
      seen.oldestMs = Math.max(seen.oldestMs, ageMs);
    }
  });
  const runtime = await Runtime.create({ backend: 'embedded', onLog: () => undefined });
  await runtime.add(ftpHandNode, {
    unitree_dds: false,
    ...(isRtu ? { use_serial: true, serial_port: wire.port } : tcpLink(wire.port)),
  });
  const user = runtime.createNode('user');
  user.subscribeCdr(HandState, '/inspire_hand/r/state', () => seen.states++);
  user.subscribeCdr(HandTouch, '/inspire_hand/r/touch', () => seen.touches++);
  const commands = user.createPublisher(HandCtrl, '/inspire_hand/r/ctrl');
  await runtime.start();
  const ticker = startTicker({ periodMs: 10 }, () => {
    if (sentMs.length === 300)
      commands.publish({ mode: HandCtrl.MODE_FORCE, force_set: Array<number>(6).fill(LIMIT) });
    commands.publish({
      mode: HandCtrl.MODE_ANGLE,
      angle_set: Array<number>(6).fill(sentMs.push(performance.now()) - 1),
    });
  });
  await sleep(RUN_MS);
  ticker.stop();
  await runtime.stop();
  wire.close();
  const isInOrder = seen.angles.every((angle, index) => {
    const previous = seen.angles[index - 1];
    return previous === undefined ? angle >= 0 : angle >= previous;
  });
  const isMet = isInOrder && seen.hasLimit && seen.angles.at(-1) === sentMs.length - 1;
  const label = `FTP on ${isRtu ? 'RS-485' : 'TCP'} under 100 Hz commands`;
  const hertz = (count: number): string => `${((1000 * count) / RUN_MS).toFixed(1)} Hz`;
  return [
    {
      what: `${label}: in order, limit and last arrive`,
      result: `${isMet ? 'yes' : 'no'}; the oldest ${seen.oldestMs.toFixed(0)} ms`,
      target: { text: 'yes', isMet },
    },
    { what: `${label}: state, touch`, result: `${hertz(seen.states)}, ${hertz(seen.touches)}` },
  ];
}

export async function benchFtp(): Promise<Row[]> {
  const tcpRows = await withSimulator(['inspire-ftp'], async (url) => {
    const merging = await mergingRow(
      "FTP on TCP: state and touch / the original's 24 reads",
      tcpLink(url),
      (hand) => hand.readTouch().then(() => hand.readState()),
      1.8,
    );
    const commands = await commandRows(url, false);
    return [merging, ...commands];
  });
  const rtuRows = await withSimulator(['inspire-ftp', '--rtu'], async (url) => {
    const merging = await mergingRow(
      "FTP on RS-485: state / the original's 7 reads",
      { serialPort: url },
      (hand) => hand.readState(),
      2,
    );
    const commands = await commandRows(url, true);
    return [merging, ...commands];
  });
  return [...tcpRows, ...rtuRows];
}
