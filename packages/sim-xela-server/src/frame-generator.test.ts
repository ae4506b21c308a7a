import { scratchFolder } from '@taxelkit/testing';
import { FrameGenerator } from './frame-generator.js';
import { simParameters } from './parameters.js';
import { loadReference } from './reference.js';

const raw = {
  sensor: '1',
  model: 'uSPa21',
  time: 1,
  data: '64,C8,12C,0,FFFF,FFF0',
  integer: [100, 200, 300, 0, 65535, 65520],
  temp: [300, 301],
};

async function generator(module, settings) {
  const folder = scratchFolder({
    'pad.json': JSON.stringify({ message: 5, time: 1, sendtime: 1, 1: module }),
  });
  const parameters = simParameters.parse({ model_name: 'pad', warmup_sec: 2, random_seed: 1, ...settings });
  const frames = new FrameGenerator(await loadReference('pad', folder), parameters);
  return (runningSec = 2) => JSON.parse(frames.next(runningSec, 1000 + runningSec));
}

async function series(module, settings, count = 300) {
  const next = await generator(module, settings);
  return Array.from({ length: count }, () => next()[1]);
}

it('sends the reference during the warm-up, then advances the counter and the times', async () => {
  const next = await generator(raw);
  expect(next(1.9)).toEqual({ message: 5, time: 1, sendtime: 1, 1: raw });
  expect(next(2)).toMatchObject({
    message: 6,
    time: 1002,
    sendtime: 1002,
    1: { time: 1002, temp: raw.temp },
  });
  expect(next(3)).toMatchObject({ message: 7, time: 1003 });
});

it('follows the sine, counted from the end of the warm-up', async () => {
  const settings = {
    variation_mode: 'sine',
    sine_freq_hz: 0.25,
    sine_phase_step: Math.PI / 2,
    z_bias_power: 2,
  };
  const next = await generator(
    { ...raw, integer: Array(6).fill(1000) },
    { ...settings, integer_xy_range: 10, integer_z_range: 400 },
  );
  expect(next(2)[1].integer).toEqual([1000, 1000, 1100, 1010, 1010, 1400]);
  expect(next(3)[1].integer).toEqual([1010, 1010, 1400, 1000, 1000, 1100]);
});

it('stays within its ranges and within uint16, with data equal to integer', async () => {
  const settings = {
    random_global_strength: 2,
    random_local_strength: 2,
    random_temporal_alpha: 0,
    integer_xy_range: 50,
  };
  const frames = await series(raw, settings);
  for (const { data, integer } of frames)
    expect(data.split(',').map((hex) => parseInt(hex, 16))).toEqual(integer);
  const span = (index) =>
    [Math.min, Math.max].map((pick) => pick(...frames.map(({ integer }) => integer[index])));
  expect(span(0)).toEqual([expect.closeTo(55, -1.1), expect.closeTo(145, -1.1)]);
  expect(span(0)[0] >= 50 && span(0)[1] <= 150).toBe(true);
  expect([span(2)[0], span(3)[0], span(4)[1], span(5)[1]]).toEqual([300, 0, 65535, 65535]);
});

it('varies forces where they exist and are wanted, else counts', async () => {
  const calibrated = { ...raw, calibrated: Array(6).fill(0) };
  const changed = async (module, settings) => {
    const last = (await series(module, settings, 20)).at(-1);
    return ['integer', 'calibrated'].filter((field) => String(last[field]) !== String(module[field]));
  };
  expect(await changed(calibrated)).toEqual(['calibrated']);
  expect(await changed(calibrated, { use_calibrated_if_present: false })).toEqual(['integer']);
  expect(await changed({ ...raw, calibrated: [] })).toEqual(['integer']);
});

it('keeps a hex-only frame hex-only', async () => {
  const last = (await series({ ...raw, integer: undefined, calibrated: null }, {}, 20)).at(-1);
  expect(last).toMatchObject({ data: expect.not.stringContaining('0064,00C8,012C'), calibrated: null });
  expect(last).not.toHaveProperty('integer');
});

it('repeats for a seed, and differs for another', async () => {
  expect(await series(raw, { random_seed: 7 })).toEqual(await series(raw, { random_seed: 7 }));
  expect(await series(raw, { random_seed: 7 })).not.toEqual(await series(raw, { random_seed: 8 }));
});

it('obeys the parameters of the random draw', async () => {
  const plain = {
    random_temporal_alpha: 0,
    random_zero_prob: 0,
    random_global_strength: 0,
    random_local_strength: 1,
  };
  const rises = async (settings) =>
    (await series(raw, { ...plain, ...settings }, 1000)).map(({ integer }) => (integer[2] - 300) / 10085);
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  expect(mean(await rises({}))).toBeCloseTo(1 / 2, 1);
  expect(mean(await rises({ z_bias_power: 3 }))).toBeCloseTo(1 / 4, 1);
  expect(mean((await rises({ random_zero_prob: 0.4 })).map((rise) => Number(rise === 0)))).toBeCloseTo(
    0.4,
    1,
  );
  const smooth = await rises({ random_temporal_alpha: 0.9 });
  expect(Math.max(...smooth.slice(1).map((rise, index) => Math.abs(rise - smooth[index])))).toBeLessThan(
    0.101,
  );
  const [{ integer }] = await series(
    { ...raw, integer: Array(6).fill(5000) },
    { ...plain, random_global_strength: 1, random_local_strength: 0 },
    1,
  );
  expect(integer.slice(0, 3)).toEqual(integer.slice(3));
});
