import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { silentLogger } from '@taxelkit/foundation/internal';
import { EventLog, freePort, fromHex, scratchFolder, scriptedDevice, useFakeTime } from '@taxelkit/testing';
import { Bus, linkTarget, serveDevice, simulatedLink } from '../index.js';
import { openTrafficLog } from './traffic-log.js';
import { LineBuffer } from './line-buffer.js';
import { LogFile } from './log-file.js';

afterEach(() => jest.useRealTimers());

const FACTS = { device: 'hand', baudRate: 9600 };
const newPath = () => join(scratchFolder(), 'traffic.log');
const textOf = (path) => readFileSync(path, 'utf8');
const eventsOf = (path) =>
  [...textOf(path).matchAll(/^ *\d+\.\d{6} (.*)$/gm)].map(([, event]) => event.replace(/ +/g, ' '));

async function openLog(path, maxMegabytes) {
  const hooks = [];
  const user = { logger: silentLogger, onStop: (hook) => hooks.push(hook) };
  const log = await openTrafficLog(user, { traffic_log: path, traffic_log_max_mb: maxMegabytes });
  return { log, hooks, stop: () => hooks[0]() };
}

/** One whole run, which sends each of these frames. */
async function logRun(path, frames, maxMegabytes) {
  const { log, stop } = await openLog(path, maxMegabytes);
  const link = await log.watch(simulatedLink(scriptedDevice({})), FACTS).open({});
  for (const frame of frames) link.write(fromHex(frame));
  await stop();
}

it('logs a header, and each write, chunk of noise or reply, timeout, opening and closing', async () => {
  const path = newPath();
  const beforeMs = Date.now();
  const { log, stop } = await openLog(path);
  const bus = new Bus(log.watch(simulatedLink(scriptedDevice({ 'EB 01': '00 FF 0A' })), FACTS));
  const findReply = (bytes) => (bytes.includes(0x0a) ? { reply: true, byteCount: 1 } : undefined);
  await bus.open();
  await bus.request({ frame: fromHex('EB 01'), findReply, timeoutMs: 10_000 });
  bus.expectsSilence = true;
  await expect(bus.request({ frame: fromHex('EB 02'), findReply, timeoutMs: 5 })).rejects.toThrow();
  await bus.close();
  await stop();

  expect(eventsOf(path)).toEqual([
    '1 open',
    '1 sent EB 01',
    '1 received 00',
    '1 received FF',
    '1 received 0A',
    '1 sent EB 02',
    '1 timeout No reply on sim within 5 ms',
    '1 close',
  ]);
  expect(Date.parse(/^# started (.*)$/m.exec(textOf(path))[1])).toBeGreaterThanOrEqual(beforeMs);
  expect(textOf(path)).toMatch(/^# taxelkit \d+\.\d+\.\d+, Node v/m);
  expect(textOf(path)).toContain('# link 1: hand on sim at 9600 baud\n');
});

it('logs why a link does not open or is lost, but not our own closing as an error', async () => {
  const path = newPath();
  const tcpPort = await freePort();
  const { log, stop } = await openLog(path);
  const target = log.watch(linkTarget(`tcp://127.0.0.1:${tcpPort}`, {}), FACTS);
  const losses = new EventLog();
  const events = { onLost: losses.record };
  await expect(target.open(events)).rejects.toMatchObject({ code: 'CONNECT_FAILED' });
  const served = await serveDevice(scriptedDevice({}), { tcpPort });
  await (await target.open(events)).close();
  await losses.take(1);
  await target.open(events);
  await served.close();
  await losses.take(2);
  await stop();

  expect(target.deliversLate).toBe(true);
  expect(eventsOf(path).slice(0, 5)).toEqual([
    expect.stringMatching(/^1 error Cannot connect/),
    '1 open',
    '1 close',
    '1 open',
    expect.stringMatching(/^1 error tcp:/),
  ]);
});

it('is nothing at all when it is off', async () => {
  expect(await openLog('')).toMatchObject({ log: undefined, hooks: [] });
});

it('shares a file under any of its names, until its last user stops', async () => {
  const path = newPath();
  const first = await openLog(path);
  symlinkSync(path, `${path}.link`);
  const second = await openLog(`${path}.link`);
  const open = ({ log }) => log.watch(simulatedLink(scriptedDevice({})), FACTS).open({});
  (await open(first)).write(fromHex('01'));
  const secondLink = await open(second);
  await first.stop();
  secondLink.write(fromHex('02'));
  await second.stop();
  expect(eventsOf(path)).toEqual(['1 open', '1 sent 01', '2 open', '2 sent 02']);
});

it.each([7, 900])(
  'keeps the header and the newest lines, unbroken, when %i come at a time',
  async (count) => {
    const path = newPath();
    const file = await LogFile.create(path, 2000, '# header\n');
    await file.append('# link\n', '');
    for (let first = 0; first < 6300; first += count) {
      await file.append('', Array.from({ length: count }, (_, line) => `${first + line}\n`).join(''));
      expect(statSync(path).size).toBeLessThanOrEqual(2000);
    }
    await file.close();
    const [, header, link, note, ...lines] = textOf(path).trimEnd().split('\n');
    expect([header, link, note]).toEqual(['# header', '# link', expect.stringMatching(/^# Older lines/)]);
    expect(lines.length).toBeGreaterThan(190);
    expect(lines).toEqual(lines.map((_, index) => String(6300 - lines.length + index)));
  },
);

it('keeps a failed run through many restarts, and earlier runs within twice the limit', async () => {
  const path = newPath();
  const longRun = (byte) => logRun(path, Array(3000).fill(byte), 0.1);
  await longRun('FA');
  for (let restart = 0; restart < 5; restart++) await logRun(path, ['01'], 0.1);
  expect(eventsOf(path)).toEqual(['1 open', '1 sent 01']);
  expect(eventsOf(`${path}.previous`).filter((event) => event === '1 sent FA')).toHaveLength(3000);

  for (const byte of ['02', '03', '04']) await longRun(byte);
  expect(statSync(`${path}.previous`).size).toBeLessThanOrEqual(200_000);
  expect(new Set(eventsOf(`${path}.previous`))).toEqual(
    new Set(['1 open', '1 sent 01', '1 sent 02', '1 sent 03']),
  );
});

it('refuses what is not its own, and leaves that as it was', async () => {
  const folder = scratchFolder({ 'arm.yaml': 'port: sim\n', 'a.log.previous': 'notes' });
  await logRun(join(folder, 'a.log'), ['01']);
  const refusals = {
    'arm.yaml': /arm.yaml exists and is not a traffic log/,
    'a.log': /a.log.previous exists and is not a traffic log/,
    'absent/a.log': /folder does not exist/,
    '.': /not a file/,
  };
  for (const [name, reason] of Object.entries(refusals)) {
    const refusal = { code: 'FILE_UNWRITABLE', message: expect.stringMatching(reason) };
    await expect(openLog(join(folder, name))).rejects.toMatchObject(refusal);
  }
  expect(textOf(join(folder, 'arm.yaml'))).toBe('port: sim\n');
  expect(textOf(join(folder, 'a.log.previous'))).toBe('notes');
  expect(eventsOf(join(folder, 'a.log'))).toEqual(['1 open', '1 sent 01']);
  expect(existsSync(join(folder, 'arm.yaml.previous'))).toBe(false);
});

describe('on a bad disk', () => {
  function bufferOn(beforeWrite) {
    const disk = { text: '', warnings: [], close: () => Promise.resolve() };
    disk.append = async (lastingLines, lines) => {
      await beforeWrite();
      disk.text += lastingLines + lines;
    };
    return { disk, buffer: new LineBuffer(disk, { warn: (text) => disk.warnings.push(text) }) };
  }

  it('counts the lines that a full one refused, and goes on when there is room', async () => {
    const until = useFakeTime(jest);
    const noRoom = new Error('ENOSPC');
    const { disk, buffer } = bufferOn(jest.fn().mockRejectedValueOnce(noRoom).mockRejectedValueOnce(noRoom));
    buffer.addLasting('# link\n');
    for (const lines of [['a\n', 'b\n'], ['c\n'], ['d\n']]) {
      for (const line of lines) buffer.add(line);
      await jest.advanceTimersByTimeAsync(100);
    }
    await until(buffer.close());
    expect(disk.text).toBe('# link\n# 3 lines were dropped here: the disk was full or slow.\nd\n');
    expect(disk.warnings).toEqual([expect.stringContaining('ENOSPC')]);
  });

  it('holds only so much for a slow one, keeps the newest, and counts the rest', async () => {
    const until = useFakeTime(jest);
    let wake;
    const woken = new Promise((resolve) => (wake = resolve));
    const { disk, buffer } = bufferOn(() => woken);
    buffer.add('first\n');
    await jest.advanceTimersByTimeAsync(100);
    for (let line = 0; line < 10_000; line++) buffer.add(`${String(line).padEnd(999)}\n`);
    wake();
    await until(buffer.close());
    const [first, note, ...lines] = disk.text.trimEnd().split('\n');
    const droppedCount = Number(/^# (\d+) lines were dropped/.exec(note)[1]);
    expect(droppedCount).toBeGreaterThan(7900);
    expect([first, Number(lines[0]), lines.length]).toEqual(['first', droppedCount, 10_000 - droppedCount]);
  });

  it('does not let one that hangs hold up the stop', async () => {
    const until = useFakeTime(jest);
    const { disk, buffer } = bufferOn(() => new Promise(() => undefined));
    buffer.add('a\n');
    await until(buffer.close());
    expect(disk.warnings).toEqual([expect.stringContaining('may lack its end')]);
  });
});
