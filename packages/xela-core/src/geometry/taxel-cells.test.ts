import { guessModel, taxelCells } from './index.js';

/** Each taxel's index at its place. */
function draw(model, taxelCount) {
  const rows = [];
  taxelCells(model, taxelCount).forEach(({ row, column }, index) => {
    rows[row] ??= [];
    rows[row][column] = index;
  });
  return rows.map((row) => Array.from(row, (index) => index ?? '.').join(' '));
}

it.each([
  ['XR1911', 1, ['0']],
  ['xr1921', 2, ['0', '1']],
  ['XR1922', 4, ['0 1', '2 3']],
  ['uSPa61', 6, ['0', '1', '2', '3', '4', '5']],
  [
    'uSCuAH',
    30,
    ['. . 0 1', '. 2 3 4 5', '6 7 8 9 10 11', '12 13 14 15 16 17', '18 19 20 21 22 23', '24 25 26 27 28 29'],
  ],
])('lays out %s', (model, taxelCount, drawing) => {
  expect(draw(model, taxelCount)).toEqual(drawing);
});

it('takes 6 taxels for the strip, and 30 for uSPrDS rather than the fingertip', () => {
  expect([guessModel(6), guessModel(30)]).toEqual(['uSPa61', 'uSPrDS']);
});
