import { Skin } from './skin.js';

const vectors = (pressures) => pressures.map((z) => ({ x: 0, y: 0, z }));
const pad = (sensor_pos, counts, newtons = []) => ({
  sensor_pos,
  model: 'custom',
  frame_ids: [],
  temps: [],
  taxels: vectors(counts),
  forces: vectors(newtons),
});

it('sums each pad in newtons, over the taxels that were read', () => {
  const counts = [0, 0, 0];
  const skin = new Skin([pad(1, counts, [0.05, 2, null]), pad(4, counts, [null, null, null])]);
  expect(skin.padNames).toEqual(['Sensor 1', 'Sensor 4']);
  expect(skin.padLoads()).toEqual([2.05, NaN]);
});

it('does not add up the noise above a guessed zero, but counts everything after Zero', () => {
  const skin = new Skin([pad(1, [30_000, 30_000, 30_000])]);
  skin.update([pad(1, [30_020, 30_030, 32_000])]);
  expect(skin.padLoads()).toEqual([2000]);
  skin.zero();
  skin.update([pad(1, [30_010, 30_060, 32_000])]);
  expect(skin.padLoads()).toEqual([20]);
});
