import { drawHeatMap } from './heat-map.js';

it('draws each taxel in its place', () => {
  const forces = [0, 14, 7, -1].map((z) => ({ x: 0, y: 0, z }));
  expect(drawHeatMap([{ model: 'uSPa22', sensor_pos: 1, forces }], false).slice(0, 5)).toEqual([
    'uSPa22 #1 peak 14.0 N',
    '····████',
    '····████',
    '▒▒▒▒····',
    '▒▒▒▒····',
  ]);
});
