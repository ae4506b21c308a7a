import { join } from 'node:path';
import { silentLogger, WarningCounter } from '@taxelkit/foundation/internal';
import { HandTouch } from '@taxelkit/inspire-hand-msgs';
import { createFile, RecordingFile } from '@taxelkit/recording/internal';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { Header } from '@taxelkit/standard-msgs';
import { scratchFile, scratchFolder } from '@taxelkit/testing';
import { DEFAULT_FLOORS } from '@taxelkit/touch-processor/internal';
import { SensStream, XTaxelSensorArray } from '@taxelkit/xela-taxel-msgs';
import { captureFile, graspLines, graspRises, START_SEC } from '../../test/touch-files.js';
import { judgeFile } from './judge-file.js';
import { csvRow } from './touch-csv.js';

const PAD = { model: 'uSPa44', taxels: 16 };

async function judge(path, options = {}) {
  const rows = [];
  const progress = [];
  const history = await judgeFile(path, {
    signal: new AbortController().signal,
    warnings: new WarningCounter(silentLogger),
    floors: DEFAULT_FLOORS,
    onFrame: (frame, pads) => void rows.push(...pads.map((pad) => csvRow(frame, pad))),
    onProgress: (text) => progress.push(text),
    ...options,
  });
  return { rows, progress, history };
}

/** Recorded at 1,000 messages a second, under a name that does not tell the format. */
async function record(topic, type, messageOf, frameCount = 200) {
  const path = join(scratchFolder(), 'recording');
  const file = new RecordingFile(await createFile(path, false), silentLogger);
  for (let frame = 0; frame < frameCount; frame++)
    file.add(topic, type, codecFor(type).encode(messageOf(frame)), BigInt(frame + 1) * 1_000_000n);
  await file.close();
  return path;
}

function moduleAt(frame) {
  const counts = graspRises(frame, 16).map((rise) => 33_000 + rise);
  const taxels = Array.from({ length: 16 }, (_, taxel) => {
    const [x, y, z] = counts.slice(3 * taxel);
    return { x, y, z };
  });
  return { model: 'uSPa44', sensor_pos: 1, time: START_SEC + frame / 50, taxels };
}

const rowsOfJson = async () => (await judge(captureFile(graspLines([PAD])))).rows;

const streamWithAnotherField = {
  ...SensStream,
  definition: SensStream.definition.replace('uint32 message', 'float64 added\nuint32 message'),
};

it.each([
  ['XTaxelSensorArray', XTaxelSensorArray, 'x_modules'],
  ['SensStream', SensStream, 'sensors'],
  ['another version of SensStream', streamWithAnotherField, 'sensors'],
])('reads a bag of %s like the same frames as JSON', async (_, type, field) => {
  const path = await record('/x_taxel_2f', type, (frame) => ({ [field]: [moduleAt(frame)] }));
  expect((await judge(path)).rows).toEqual(await rowsOfJson());
});

it('reads an xela_log CSV like the same frames as JSON', async () => {
  const names = Array.from({ length: 16 }, (_, index) =>
    ['X', 'Y', 'Z'].map((axis) => `${index + 1}${axis}`),
  );
  const lines = Array.from({ length: 200 }, (_, frame) => {
    const time = START_SEC + frame / 50;
    return [time, time, frame, graspRises(frame, 16).map((rise) => 33_000 + rise)].join();
  });
  const path = scratchFile(
    'log.csv',
    `Receive time,Send time,Message number,${names.join()}\n${lines.join('\n')}\n`,
  );
  expect((await judge(path)).rows).toEqual(await rowsOfJson());
});

it("times the FTP hand by its stamps, and keeps a topic's name from acting in a spreadsheet", async () => {
  const path = await record('=a,b', HandTouch, (frame) => ({
    header: { stamp: { sec: 5 + Math.floor(frame / 50), nanosec: 2e7 * (frame % 50) } },
    palm_touch: Array.from({ length: 112 }, (_, index) => (frame >= 190 && index === 8 ? 900 : 0)),
  }));
  expect((await judge(path)).rows[199]).toBe(`199,8.980000,"'=a,b/palm",1,0,0,counts,900,,,1,7,1\n`);
});

it('keeps two hands and an unknown pad of one capture apart', async () => {
  const hands = ['XR23AHLCPP', 'XR23AHRCPP'].map((model) => ({ model, taxels: 368 }));
  const { history } = await judge(
    captureFile(graspLines([...hands, { model: 'new', taxels: 9 }]).slice(0, 3)),
  );
  expect(history.pads.map(({ name }) => name.split('/')[0])).toEqual([
    ...Array(18).fill('x_taxel_ah'),
    ...Array(18).fill('x_taxel_ah_right'),
    'x_taxel_2f',
  ]);
});

it.each([
  ['are missing', () => undefined],
  ['never change', () => START_SEC],
])('refuses a capture whose times %s, unless it is given the rate', async (_, timeOf) => {
  const path = captureFile(graspLines([PAD], timeOf));
  await expect(judge(path)).rejects.toThrow(/grasp.jsonl.*time/);
  const expected = await judge(captureFile(graspLines([PAD], (frame) => frame / 50)));
  expect((await judge(path, { frameRateHz: 50 })).rows).toEqual(expected.rows);
});

it('refuses a bag without taxels', async () => {
  const otherType = await record('/other', Header, () => ({}), 1);
  const noModule = await record('/xServTopic', SensStream, () => ({}), 1);
  await expect(judge(otherType)).rejects.toMatchObject({ code: 'NO_FRAMES' });
  await expect(judge(noModule)).rejects.toMatchObject({ code: 'NO_FRAMES' });
  await expect(judge(otherType, { topics: ['other'] })).rejects.toMatchObject({ code: 'USAGE' });
});

it('reports progress on a long file, and stops when asked', async () => {
  const messageOf = (frame) => ({ sensors: [{ time: frame / 100, taxels: [{ z: 1 }] }] });
  const path = await record('/xServTopic', SensStream, messageOf, 4000);
  expect((await judge(path)).progress).toEqual([
    expect.stringContaining('2000 frames'),
    expect.stringContaining('4000 frames'),
  ]);
  const stop = new AbortController();
  const stopped = judge(captureFile(graspLines([PAD])), { signal: stop.signal, onFrame: () => stop.abort() });
  await expect(stopped).rejects.toMatchObject({ code: 'STOPPED' });
});
