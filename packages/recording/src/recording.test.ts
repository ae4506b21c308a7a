import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { McapIndexedReader } from '@mcap/core';
import { silentLogger } from '@taxelkit/foundation/internal';
import { codecFor, Runtime } from '@taxelkit/ros-runtime/internal';
import { DiagnosticArray, JointState, String as Text } from '@taxelkit/standard-msgs';
import { afterTest, EventLog, scratchFile, scratchFolder } from '@taxelkit/testing';
import { ChunkedMcap } from './chunked-mcap.js';
import { cellText } from './csv/columns.js';
import { bagTopics, exportCsv, preparePlayback, readBag, recordTopics } from './index.js';
import { RecordingFile } from './recording-file.js';

afterEach(() => jest.useRealTimers());

async function createRuntime() {
  const logs = [];
  const runtime = await Runtime.create({ backend: 'embedded', onLog: ({ text }) => logs.push(text) });
  afterTest(() => runtime.stop());
  return { runtime, logs, node: runtime.createNode('robot') };
}

async function record(messages, options, path = join(scratchFolder(), 'run.mcap')) {
  const { runtime, node } = await createRuntime();
  await recordTopics(runtime, path, options);
  await runtime.start();
  for (const [type, topic, message] of messages) node.createPublisher(type, topic).publish(message);
  await Promise.resolve();
  await runtime.stop();
  return path;
}

async function readAll(path, options) {
  const messages = [];
  for await (const message of readBag(path, options)) messages.push(message);
  return messages;
}

const RUN = [
  [JointState, '/joint_states', { name: ['waist', '=cmd'], position: [-1.5, NaN] }],
  [JointState, '/joint_commands', { name: ['waist'], position: [3] }],
  [Text, '/say', { data: '@SUM(1,"2")' }],
  [JointState, '/joint_states', { name: ['elbow'], position: [0.25] }],
];

it('records the chosen topics, and never overwrites unasked', async () => {
  const path = await record(RUN, { topics: ['say'] });
  expect([...(await bagTopics(path)).keys()]).toEqual(['/say']);
  await expect(recordTopics((await createRuntime()).runtime, path)).rejects.toThrow(
    /exists; pass --overwrite/,
  );
  expect(await readAll(path)).toHaveLength(1);
});

it.each([
  [undefined, [-1.5, 0.25]],
  [['/joint_commands'], [3]],
])('plays, of the topics %j, only readings or what is named', async (topics, positions) => {
  const { node, logs } = await createRuntime();
  const heard = [];
  for (const topic of ['/joint_states', '/joint_commands'])
    node.subscribe(JointState, topic, ({ position }) => heard.push(position[0]));
  await (
    await preparePlayback(node, await record(RUN), { topics })
  )();
  expect([heard, logs.join().includes('/joint_commands, /say')]).toEqual([positions, topics === undefined]);
});

it('leaves an old file alone, and no new one, when the start fails', async () => {
  const [old, fresh] = [await record(RUN), join(scratchFolder(), 'new.mcap')];
  for (const path of [old, fresh]) {
    const { runtime, node } = await createRuntime();
    node.onStart(() => Promise.reject(new Error('port taken')));
    await recordTopics(runtime, path, { overwrite: true });
    await expect(runtime.start()).rejects.toThrow('port taken');
  }
  expect([(await readAll(old)).length, existsSync(fresh)]).toEqual([RUN.length, false]);
});

it('replaces a file when asked', async () => {
  const path = await record(RUN);
  expect(await readAll(await record(RUN.slice(0, 1), { overwrite: true }, path))).toHaveLength(1);
});

it('exports 16,384 columns, and leaves out a topic with more', async () => {
  // The time and the header's three fields are columns too.
  const wide = (topic, columns) => [JointState, topic, { position: Array(columns - 4).fill(1) }];
  const onWarning = jest.fn();
  const files = await exportCsv(
    await record([wide('/fits', 16_384), wide('/over', 16_385)]),
    scratchFolder(),
    { onWarning },
  );
  expect([files, onWarning.mock.calls]).toEqual([
    [expect.stringMatching(/fits.csv$/)],
    [[expect.stringMatching(/over.*16384 columns/)]],
  ]);
});

it('exports 500 topics, and asks to choose among more', async () => {
  const exportTopics = async (count) =>
    exportCsv(
      await record(Array.from({ length: count }, (_, index) => [Text, `/t${index}`, {}])),
      scratchFolder(),
    );
  expect(await exportTopics(500)).toHaveLength(500);
  await expect(exportTopics(501)).rejects.toThrow(/more than 500 topics/);
});

/** A zstd frame of this many zeros, from blocks of one repeated byte (RFC 8878, section 3.1.1.2). */
function packedZeros(byteCount) {
  const blocks = Array.from({ length: Math.ceil(byteCount / 2 ** 17) }, (_, index) => {
    const [block, left] = [Buffer.alloc(4), byteCount - index * 2 ** 17];
    block.writeUIntLE((Math.min(left, 2 ** 17) << 3) | 2 | Number(left <= 2 ** 17), 0, 3);
    return block;
  });
  return Buffer.concat([
    Buffer.of(0x28, 0xb5, 0x2f, 0xfd, /* no size */ 0, /* window of 128 KiB */ 0x38),
    ...blocks,
  ]);
}

it('unpacks a message of 256 MiB, and not a larger one', async () => {
  const read = (byteCount) => readAll(scratchFile('run.mcap', chunksOf(packedZeros(byteCount))[0]));
  expect((await read(2 ** 28))[0].cdr.length).toBe(2 ** 28);
  await expect(read(2 ** 28 + 1)).rejects.toThrow(/larger than 268435456 bytes/);
});

it('loops until it is stopped', async () => {
  const { node, runtime } = await createRuntime();
  const heard = new EventLog();
  node.subscribe(JointState, '/joint_states', heard.record);
  const playing = (await preparePlayback(node, await record(RUN), { loop: true }))();
  expect((await heard.take(5))[4].name).toEqual(['waist', '=cmd']);
  await Promise.all([runtime.stop(), playing]);
});

it('exports named columns, and keeps formulas as text but negative numbers as numbers', async () => {
  const path = await record([
    ...RUN,
    [DiagnosticArray, '/diagnostics', { status: [{ name: 'arm', values: [{ key: 'lost', value: '-1' }] }] }],
  ]);
  const folder = scratchFolder();
  await exportCsv(path, folder);
  const lines = (name) =>
    readFileSync(join(folder, name), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.replace(/^[^,]*,/, ''));
  expect(lines('joint_states.csv')).toEqual([
    'header.stamp.sec,header.stamp.nanosec,header.frame_id,position.waist,position.=cmd,position.elbow',
    '0,0,,-1.5,,',
    '0,0,,,,0.25',
  ]);
  expect(lines('say.csv')).toEqual(['data', `"'@SUM(1,""2"")"`]);
  expect(lines('diagnostics.csv')[0]).toContain('status.arm.values.lost.value');
  await expect(exportCsv(path, folder)).rejects.toThrow(/exists/);
});

it.each([
  ['', /is empty/],
  ['SQLite format 3\0', /Cannot read .*not a database/],
  ['{"a": 1}', /not an MCAP/],
])('names the cause for a file that holds %j', async (text, message) => {
  await expect(readAll(scratchFile('run.mcap', text))).rejects.toThrow(message);
});

it('keeps a formula as text after a semicolon, tab or line break too', () => {
  expect(['a;=1', 'a\t@b', 'a\n+1', 'a;"=1', 'a; b-1'].map(cellText)).toEqual([
    "a;'=1",
    "a\t'@b",
    "a\n'+1",
    `a;'"=1`,
    'a; b-1',
  ]);
});

it('exports to a folder that begins with a tilde', async () => {
  const folder = join(scratchFolder(), 'new');
  const files = await exportCsv(await record(RUN), `~/${relative(homedir(), folder)}`);
  expect(files).toContain(join(folder, 'say.csv'));
});

it('reads a bag whose last part is empty', async () => {
  const folder = dirname(await record(RUN));
  writeFileSync(join(folder, 'run_1.mcap'), '');
  const onCutShort = jest.fn();
  expect(await readAll(folder, { onCutShort })).toHaveLength(RUN.length);
  expect([(await bagTopics(folder)).size, onCutShort.mock.calls.length]).toEqual([3, 1]);
});

function chunksOf(...cdrs) {
  const mcap = new ChunkedMcap();
  return cdrs.map((cdr, index) => {
    mcap.add('/say', Text, cdr, BigInt(index));
    return mcap.take();
  });
}

const said = (data) => codecFor(Text).encode({ data });

it.each([100, 600_000])('reads what came before the %d zeros that a power cut left', async (zeroCount) => {
  const [whole, torn] = chunksOf(said('kept'), said('x'.repeat(100)));
  const path = scratchFile(
    'run.mcap',
    Buffer.concat([whole, torn.subarray(0, 120), Buffer.alloc(zeroCount)]),
  );
  const onCutShort = jest.fn();
  const messages = await readAll(path, { onCutShort });
  expect(messages.map(({ cdr }) => codecFor(Text).decode(cdr).data)).toEqual(['kept']);
  expect([[...(await bagTopics(path)).keys()], onCutShort.mock.calls.length]).toEqual([['/say'], 1]);
});

it('exports the rest of a topic that has a message which cannot be decoded', async () => {
  const chunks = chunksOf(said('first'), said('torn').subarray(0, 6), said('last'));
  const onWarning = jest.fn();
  const [file] = await exportCsv(scratchFile('run.mcap', Buffer.concat(chunks)), scratchFolder(), {
    onWarning,
  });
  expect(readFileSync(file, 'utf8')).toBe('recorded_sec,data\n0.000000000,first\n0.000000002,last\n');
  expect(onWarning).toHaveBeenCalledWith(expect.stringMatching(/^Left out 1 of the messages of \/say: /));
});

it('takes the events of a recorded service for no message', async () => {
  const mcap = new ChunkedMcap();
  const type = { typeName: 'std_srvs/srv/SetBool_Event', definition: 'bool data\n---\nbool success' };
  mcap.add('/set/_service_event', type, new Uint8Array(8), 0n);
  expect([...(await bagTopics(scratchFile('run.mcap', mcap.finish(0))))]).toEqual([
    ['/set/_service_event', undefined],
  ]);
});

it('indexes every chunk', async () => {
  const mcap = new ChunkedMcap();
  const pieces = [5n, 6n, 7n].map((timeNs) => {
    mcap.add('/say', Text, new Uint8Array(8), timeNs);
    return mcap.take();
  });
  const bytes = Buffer.concat([...pieces, mcap.finish(0)]);
  const read = async (offset, length) => bytes.subarray(Number(offset), Number(offset + length));
  const reader = await McapIndexedReader.Initialize({
    readable: { size: async () => BigInt(bytes.length), read },
  });
  const times = [];
  for await (const { logTime } of reader.readMessages({ startTime: 6n })) times.push(logTime);
  expect(times).toEqual([6n, 7n]);
  expect(reader.statistics).toMatchObject({ chunkCount: 3, messageStartTime: 5n, messageEndTime: 7n });
});

it('refuses a chunk whose bytes have changed', async () => {
  const path = await record(RUN);
  writeFileSync(path, Buffer.from(readFileSync(path, 'latin1').replace('elbow', 'ankle'), 'latin1'));
  await expect(readAll(path)).rejects.toThrow(/damaged/);
});

describe('on a failing disk', () => {
  const cdr = codecFor(Text).encode({ data: 'x'.repeat(1000) });

  it('keeps all but the last second when it fills, and counts the rest', async () => {
    jest.useFakeTimers();
    const pieces = [];
    const writeFile = async (bytes) => {
      pieces.push(performance.now() > 3200 ? bytes.subarray(0, 777) : bytes);
      if (performance.now() > 3200) throw new Error('ENOSPC');
    };
    const file = new RecordingFile({ writeFile, close: async () => undefined }, silentLogger);
    for (let index = 0; index < 50; index++) {
      file.add('/say', Text, cdr, BigInt(index));
      await jest.advanceTimersByTimeAsync(100);
    }
    await file.close();
    jest.useRealTimers();
    const onCutShort = jest.fn();
    const path = scratchFile('full.mcap', Buffer.concat(pieces));
    expect([(await readAll(path, { onCutShort })).length, file.counts, onCutShort.mock.calls.length]).toEqual(
      [30, { written: 30, lost: 20 }, 1],
    );
    expect([...(await bagTopics(path)).keys()]).toEqual(['/say']);
  });

  it('drops what a stalled one has no room for, past 64 MiB', async () => {
    let resume;
    const stalled = new Promise((resolve) => (resume = resolve));
    const file = new RecordingFile({ writeFile: () => stalled, close: async () => undefined }, silentLogger);
    for (let index = 0; index < 100; index++) file.add('/big', Text, new Uint8Array(2 ** 20), BigInt(index));
    resume();
    await file.close();
    expect(file.counts).toEqual({ written: 64, lost: 36 });
  });
});
