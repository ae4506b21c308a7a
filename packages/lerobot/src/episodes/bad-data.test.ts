import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JointSingleCommand } from '@taxelkit/interbotix-xs-msgs';
import { CompressedImage, JointState } from '@taxelkit/standard-msgs';
import { scratchFolder } from '@taxelkit/testing';
import sharp from 'sharp';
import { camera, episodeFolder, exported, mcapBytes, ramps, single, stream } from '../../test/episodes.js';
import { exportLerobot } from './export-lerobot.js';

const joints = (...span) => ramps('/joint_states', ['a', 'b'], ...span);
const jointsWith = (value) =>
  stream(JointState, '/joint_states', (timeMs) => ({
    name: ['a', 'b'],
    position: [0, timeMs === 330 ? value : 0],
  }));
const sound = { states: joints(), pictures: camera('/cam'), commands: [single(0, 'a', 1)] };
const episodeWith = (changes = {}) => Object.values({ ...sound, ...changes });

describe.each([
  ['NaN', { states: jointsWith(NaN) }, '/joint_states at 0.330 s: b has the value NaN'],
  [
    'a number beyond float32',
    { states: jointsWith(1e39) },
    '/joint_states at 0.330 s: b has the value 1e+39',
  ],
  [
    'a gap',
    { states: [...joints(0, 200), ...joints(800, 1000)] },
    '/joint_states at 0.200 s: no message comes for 0.600 s',
  ],
  [
    'a stream that stops',
    { pictures: camera('/cam', 4, 0, 300) },
    '/cam at 0.300 s: it stops 0.700 s before the end',
  ],
  [
    'a joint that stops',
    { states: [...joints(0, 300), ...ramps('/joint_states', ['a'], 310)] },
    '/joint_states at 0.300 s: b stops',
  ],
  ['a missing joint', { states: ramps('/joint_states', ['a']) }, '/joint_states lacks b'],
  [
    'a further joint',
    { states: ramps('/joint_states', ['a', 'b', 'c']) },
    '/joint_states at 0.000 s: it has c, which most episodes lack',
  ],
  ['a missing camera', { pictures: [] }, '/cam is missing'],
  ['a further camera', { further: camera('/top') }, '/top at 0.000 s: most episodes lack this topic'],
  [
    'another size',
    { pictures: camera('/cam', 6) },
    '/cam at 0.000 s: the picture has 6x2 pixels, where the dataset has 4x2',
  ],
  [
    'a change of size',
    { pictures: [...camera('/cam', 4, 0, 500), ...camera('/cam', 6, 510)] },
    '/cam at 0.510 s: the picture changes',
  ],
  ['no command', { commands: [] }, 'no command comes on /commands/joint_single'],
  [
    'a NaN command',
    { commands: [single(0, 'c', 1), single(40, 'c', NaN)] },
    '/commands/joint_single at 0.040 s: c has the value NaN',
  ],
  [
    'a command only after the end',
    { commands: [single(1100, 'a', 1)] },
    '/commands/joint_single at 1.100 s: it begins only after',
  ],
])('a first episode with %s', (_, changes, problem) => {
  const episodes = [episodeWith(changes), episodeWith(), episodeWith()];

  it('is refused', () => expect(exported(episodes)).rejects.toThrow(`e0.mcap: ${problem}`));

  it('is skipped on request, and shapes nothing', async () => {
    const { features, column, printed } = await exported(episodes, { skipBad: true });
    expect(printed).toMatch(/Skipped .*e0\.mcap/);
    expect(column('index')).toHaveLength(22);
    expect(features['observation.state'].names).toEqual(['a', 'b']);
    expect(features.action.names).toEqual(['a']);
    expect(features['observation.images.cam'].shape).toEqual([2, 4, 3]);
  });
});

it('takes a gap up to the limit that is given, and one before the start', async () => {
  const states = [...joints(0, 200), ...joints(800, 1000)];
  const { column } = await exported([episodeWith({ states })], { maxGapSec: 0.6 });
  expect(column('observation.state')[7]).toEqual([200, 10_200]);
  const late = await exported([episodeWith({ states, pictures: camera('/cam', 4, 800) })]);
  expect(late.column('index')).toHaveLength(3);
  expect(late.printed).toContain('the episode starts at 0.800 s');
});

describe('a warning', () => {
  const steady = (...span) =>
    stream(JointSingleCommand, '/commands/joint_single', (timeMs) => ({ name: 'a', cmd: timeMs }), ...span);

  it.each([
    [
      'stop',
      steady(0, 300),
      'at 0.300 s: a steady stream of commands stops, and the action holds the last one for 0.700 s',
    ],
    ['pause', [...steady(0, 200), ...steady(800)], 'at 0.200 s: a steady stream of commands stops'],
  ])('names steady commands that %s', async (_, commands, warning) => {
    const { printed } = await exported([episodeWith({ commands })]);
    expect(printed).toContain(`e0.mcap: /commands/joint_single ${warning}`);
  });

  it('is not given for single goals, whole streams, or a pause before the start', async () => {
    const { printed } = await exported([
      episodeWith({ commands: [single(0, 'a', 1), single(10, 'a', 2), single(900, 'a', 3)] }),
      episodeWith({ commands: steady() }),
      episodeWith({ commands: [...steady(0, 100), ...steady(700)], pictures: camera('/cam', 4, 700) }),
    ]);
    expect(printed).not.toMatch(/steady|repeat/);
  });

  it('names a sensor that is much slower than the frames', async () => {
    const pictures = camera('/cam').filter((_, index) => index % 50 === 0);
    const { printed } = await exported([episodeWith({ pictures })]);
    expect(printed).toContain('e0.mcap: /cam comes at only 2.0 Hz');
  });
});

it('refuses recordings that are not whole, unless losses are allowed', async () => {
  const whole = await mcapBytes(episodeWith());
  const damaged = Buffer.from(whole);
  damaged[damaged.indexOf('mono8', damaged.length / 2)] ^= 1;
  const cases = [
    [await mcapBytes(episodeWith(), 3), 'lost 3 messages'],
    [whole.subarray(0, Math.floor(whole.length / 2)), 'ends early'],
    [damaged, 'is damaged'],
  ];
  for (const [bytes, problem] of cases) {
    await expect(exported([bytes])).rejects.toThrow(`e0.mcap ${problem}`);
    expect((await exported([bytes], { allowLosses: true })).printed).toContain(problem);
  }
  const { printed } = await exported([Buffer.from('text'), whole], { skipBad: true });
  expect(printed).toMatch(/Skipped .*e0\.mcap is not an MCAP file/);
});

it('names a picture that turns out broken only when it is decoded', async () => {
  const create = { width: 8, height: 8, channels: 3, background: 'red' };
  const jpeg = await sharp({ create }).jpeg().toBuffer();
  const broken = Buffer.from(jpeg);
  const startOfScan = broken.indexOf(Buffer.of(0xff, 0xda));
  broken[startOfScan + 5] = 9; // a component that the picture does not have
  const pictures = (brokenMs) =>
    stream(CompressedImage, '/cam/compressed', (timeMs) => ({
      format: 'jpeg',
      data: timeMs === brokenMs ? broken : jpeg,
    }));
  const episodes = [[pictures(300)], [pictures()]];
  await expect(exported(episodes)).rejects.toThrow(
    'e0.mcap: /cam/compressed at 0.300 s: The picture is damaged',
  );
  expect((await exported(episodes, { skipBad: true })).column('index')).toHaveLength(11);
});

it('refuses options that name the wrong topic', async () => {
  await expect(exported([episodeWith()], { state: ['/cam'] })).rejects.toThrow(
    '/cam holds nothing for --state. These do: /joint_states',
  );
  await expect(exported([episodeWith()], { exclude: ['/camm'] })).rejects.toThrow('has no /camm');
  await expect(exported([episodeWith()], { environmentState: true })).rejects.toThrow('needs touch');
});

describe('the output folder', () => {
  it('replaces only a dataset, only when asked, and only by a whole one', async () => {
    const input = await episodeFolder([episodeWith()]);
    const parent = scratchFolder();
    const out = join(parent, 'dataset');
    const overwrite = { overwrite: true };
    await exportLerobot([input], out);
    const marker = join(out, 'data', 'old');
    writeFileSync(marker, '');
    await expect(exportLerobot([input], out)).rejects.toThrow('pass --overwrite');
    await expect(exportLerobot([input], parent, overwrite)).rejects.toThrow('is no dataset');
    await expect(exportLerobot([input], input, overwrite)).rejects.toThrow('holds the recording');

    const stopper = new AbortController();
    const onProgress = (step) => step === 'Writing' && stopper.abort();
    await expect(
      exportLerobot([input], out, { ...overwrite, signal: stopper.signal, onProgress }),
    ).rejects.toThrow('Stopped');
    expect(existsSync(marker)).toBe(true);
    expect(readdirSync(parent)).toEqual(['dataset']);

    await exportLerobot([input], out, overwrite);
    expect(existsSync(marker)).toBe(false);
    expect(readdirSync(parent)).toEqual(['dataset']);
    mkdirSync(join(out, 'checkpoints'));
    await expect(exportLerobot([input], out, overwrite)).rejects.toThrow('it holds checkpoints');
  });
});
