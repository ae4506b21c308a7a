import { silentLogger } from '@taxelkit/foundation/internal';
import { scratchFile } from '@taxelkit/testing';
import { loadForceCalibration } from './force-calibration.js';
import { loadGestures } from './gestures.js';

const calibration = (text) => loadForceCalibration(scratchFile('a.yaml', text), silentLogger);
const gestures = (text) => loadGestures(scratchFile('a.yaml', text), silentLogger);
const LINE = '{slope: 2, offset: 1}';
const ANGLES = '[1,2,3, 4,5,6]';

it.each([
  ['ring: { slope: 0,25, offset: -1,5 }', /a.yaml:1: 0,25 has a decimal comma/],
  [`ring: ${LINE}\nIndex: ${LINE}`, /a.yaml:2: Index: .*Did you mean index/],
  [`ring: ${LINE}\nlittle: ${LINE}`, /a.yaml:2: little: .*no effect/],
  [`ring:\n  slope: 2\n  offset: 1\n  index: ${LINE}`, /a.yaml:4: ring.index: .*no effect/],
  [`left:\n  - ring: ${LINE}`, /a.yaml:1: left: expected joint names/],
])('refuses the calibration %j', async (text, message) => {
  await expect(calibration(text)).rejects.toThrow(message);
});

it('reads a calibration with remarks and anchors', async () => {
  const toNewtons = await calibration(`version: 2\nusual: &usual ${LINE}\nring: {<<: *usual, r2: 0.9}`);
  expect(toNewtons('left', 'ring', 10)).toBe(21);
});

it.each([
  [`gestures:\n  one: ${ANGLES}\ntwo: ${ANGLES}`, /a.yaml:3: two: .*no effect/],
  [`gestures:\n  one: ${ANGLES}\nmore:\n  two: [${ANGLES}]`, /a.yaml:3: more: .*no effect/],
  ['one: [1, 2, 3,5, 4, 5, 6]', /a.yaml:1: one: expected six/],
])('refuses the gestures %j', async (text, message) => {
  await expect(gestures(text)).rejects.toThrow(message);
});

it.each([
  `description: mine\nposes: {a: &a ${ANGLES}}\none: *a`,
  `description: mine\nusers: [ann]\npose: &a ${ANGLES}\ngestures: {one: *a}`,
])('reads the gestures %j', async (text) => {
  expect([...(await gestures(text))].slice(4)).toEqual([['one', [[1, 2, 3, 4, 5, 6]]]]);
});
