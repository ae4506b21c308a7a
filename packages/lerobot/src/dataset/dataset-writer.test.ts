import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterTest, scratchFolder } from '@taxelkit/testing';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import sharp from 'sharp';
import { pictureOfRaw } from '../images/raw-picture.js';
import { DatasetWriter } from './dataset-writer.js';

const withCode = (code) => expect.objectContaining({ code });
const numbers = (key, count) => ({
  key,
  kind: 'numbers',
  names: Array.from({ length: count }, (_, i) => `n${i}`),
});
const camera = (height, width) => ({ key: 'camera', kind: 'image', height, width });
const bufferOf = (folder, path) => new Uint8Array(readFileSync(join(folder, path))).buffer;
const rowsOf = (folder, path) => parquetReadObjects({ file: bufferOf(folder, path), utf8: false });
const jsonOf = (folder, path) => JSON.parse(readFileSync(join(folder, path), 'utf8'));
const filesOf = (folder) => readdirSync(folder, { recursive: true }).sort();

function greyPicture(level, height, width) {
  const data = new Uint8Array(height * width).fill(level);
  return pictureOfRaw({ encoding: 'mono8', height, width, step: width, is_bigendian: 0, data });
}

async function start(features, limits = {}) {
  const folder = scratchFolder();
  const writer = await DatasetWriter.create(folder, { fps: 10, robotType: null, features, ...limits });
  afterTest(() => writer.close());
  const addFrames = async (task, frameCount, valuesAt) => {
    writer.beginEpisode(task);
    for (let frame = 0; frame < frameCount; frame += 1) await writer.addFrame(valuesAt(frame));
  };
  const addEpisode = async (...episode) => {
    await addFrames(...episode);
    await writer.endEpisode();
  };
  return { folder, writer, addFrames, addEpisode };
}

it('stores one number as a scalar, and numbers the frames, episodes and tasks', async () => {
  const { folder, writer, addEpisode } = await start([numbers('pair', 2), numbers('single', 1)]);
  const valuesAt = (frame) => ({ pair: Float32Array.of(frame, -1), single: Float32Array.of(frame + 0.5) });
  for (const task of ['pick', 'place', 'pick']) await addEpisode(task, 2, valuesAt);
  await writer.finish();

  const frames = await rowsOf(folder, 'data/chunk-000/file-000.parquet');
  expect(frames[3]).toEqual({
    pair: [1, -1],
    single: 1.5,
    timestamp: Math.fround(0.1),
    frame_index: 1n,
    episode_index: 1n,
    index: 3n,
    task_index: 1n,
  });
  expect(frames.map((frame) => frame.task_index)).toEqual([0n, 0n, 1n, 1n, 0n, 0n]);
  const episodes = await rowsOf(folder, 'meta/episodes/chunk-000/file-000.parquet');
  expect(episodes[1]).toMatchObject({
    tasks: ['place'],
    dataset_from_index: 2n,
    dataset_to_index: 4n,
    'stats/index/mean': [2.5],
  });
  expect(jsonOf(folder, 'meta/info.json')).toMatchObject({
    total_frames: 6,
    total_tasks: 2,
    splits: { train: '0:3' },
  });
});

it('gives exact statistics of raw counts, though they are read back in several batches', async () => {
  const width = 1100;
  const { folder, writer, addEpisode } = await start([numbers('touch', width)]);
  // Each column holds 33,000 + its index + each of 0 to 1000 once, in a mixed order.
  const valuesAt = (frame) => ({
    touch: new Float32Array(width).map((_, column) => 33_000 + column + ((frame * 17) % 1001)),
  });
  await addEpisode('', 700, valuesAt);
  await addEpisode('', 301, (frame) => valuesAt(700 + frame));
  await writer.finish();

  const { touch } = jsonOf(folder, 'meta/stats.json');
  const expected = { min: 0, max: 1000, mean: 500, q01: 10, q10: 100, q50: 500, q90: 900, q99: 990 };
  for (const [name, value] of Object.entries(expected))
    expect(touch[name]).toEqual(Array.from({ length: width }, (_, column) => 33_000 + column + value));
  expect(touch.std).toEqual(new Array(width).fill(Math.sqrt((1001 ** 2 - 1) / 12)));
  expect(touch.count).toEqual([1001]);
});

it('begins new files by size and new chunks by count, and says where each episode is', async () => {
  const { folder, writer, addEpisode } = await start([numbers('x', 1)], {
    fileSizeMb: 1e-5,
    filesPerChunk: 2,
  });
  for (let episode = 0; episode < 11; episode += 1)
    await addEpisode('', 1, () => ({ x: Float32Array.of(episode) }));
  await writer.finish();

  expect(await rowsOf(folder, 'meta/episodes/chunk-000/file-001.parquet')).toMatchObject([
    { episode_index: 10n, 'data/chunk_index': 5n, 'data/file_index': 0n, 'meta/episodes/file_index': 1n },
  ]);
  expect(await rowsOf(folder, 'data/chunk-001/file-001.parquet')).toMatchObject([
    { x: 3, episode_index: 3n },
  ]);
  expect(jsonOf(folder, 'meta/info.json')).toMatchObject({ chunks_size: 2, data_files_size_in_mb: 1e-5 });
});

it.each([100, 1e-5])('leaves no trace of abandoned episodes, with files of %d MB', async (fileSizeMb) => {
  const features = [numbers('wide', 3000), camera(8, 8)];
  const frameOf = (level) => () => ({
    wide: new Float32Array(3000).fill(level),
    camera: greyPicture(level, 8, 8),
  });
  const clean = await start(features, { fileSizeMb, filesPerChunk: 2 });
  const troubled = await start(features, { fileSizeMb, filesPerChunk: 2 });
  for (const level of [10, 20]) {
    await clean.addEpisode('kept', 1, frameOf(level));
    await troubled.addEpisode('kept', 1, frameOf(level));
    // These are enough frames to reach the disk.
    await troubled.addFrames('dropped', 100, frameOf(255));
    await troubled.writer.abandonEpisode();
  }
  await clean.writer.finish();
  await troubled.writer.finish();

  expect(filesOf(troubled.folder)).toEqual(filesOf(clean.folder));
  for (const path of filesOf(clean.folder).filter((name) => name.includes('.')))
    expect(readFileSync(join(troubled.folder, path)).equals(readFileSync(join(clean.folder, path)))).toBe(
      true,
    );
});

it('samples a camera to within 0.01 while its light rises and flickers, and writes the episode in parts', async () => {
  const { folder, writer, addEpisode } = await start([camera(240, 320)]);
  const levels = Array.from(
    { length: 300 },
    (_, frame) => Math.floor(frame / 2) + (frame % 3 === 0 ? 20 : 0),
  );
  await addEpisode('', levels.length, (frame) => ({ camera: greyPicture(levels[frame], 240, 320) }));
  await writer.finish();

  const mean = levels.reduce((sum, level) => sum + level) / levels.length;
  const variance = levels.reduce((sum, level) => sum + (level - mean) ** 2, 0) / levels.length;
  const statistics = jsonOf(folder, 'meta/stats.json').camera;
  expect(Math.abs(statistics.mean[2][0][0] - mean / 255)).toBeLessThan(0.01);
  expect(Math.abs(statistics.std[2][0][0] - Math.sqrt(variance) / 255)).toBeLessThan(0.01);
  const groups = parquetMetadata(bufferOf(folder, 'data/chunk-000/file-000.parquet')).row_groups;
  expect(Math.max(...groups.map((group) => Number(group.total_byte_size)))).toBeLessThan(3e6);
});

it('names the frame of a picture that only decoding shows to be damaged', async () => {
  const { writer, addEpisode } = await start([camera(64, 64)]);
  const noise = { width: 64, height: 64, channels: 3, noise: { type: 'gaussian', mean: 128, sigma: 30 } };
  const whole = await sharp({ create: noise }).jpeg().toBuffer();
  const gutted = Buffer.concat([whole.subarray(0, whole.length / 2), Buffer.from([0xff, 0xd9])]);
  const valuesAt = (frame) => ({ camera: { bytes: frame === 1 ? gutted : whole, height: 64, width: 64 } });
  await expect(addEpisode('', 2, valuesAt)).rejects.toMatchObject({
    code: 'BAD_PICTURE',
    message: expect.stringContaining('camera, frame 1'),
  });
  await writer.abandonEpisode();
  await addEpisode('', 1, valuesAt);
});

it.each([
  ['NaN', { x: Float32Array.of(1, NaN) }],
  ['too few numbers', { x: Float32Array.of(1) }],
  ['no picture', { camera: undefined }],
  ['a picture of another size', { camera: greyPicture(0, 4, 2) }],
])('refuses a frame with %s', async (_, change) => {
  const { addEpisode } = await start([numbers('x', 2), camera(2, 4)]);
  const values = { x: Float32Array.of(1, 2), camera: greyPicture(0, 2, 4), ...change };
  await expect(addEpisode('', 1, () => values)).rejects.toEqual(withCode('BAD_FRAME'));
});

it.each([
  [[numbers('a/b', 1)]],
  [[numbers('index', 1)]],
  [[numbers('x', 0)]],
  [[numbers('x', 1), numbers('x', 2)]],
])('refuses the features %j', (features) =>
  expect(start(features)).rejects.toEqual(withCode('BAD_FEATURES')),
);
