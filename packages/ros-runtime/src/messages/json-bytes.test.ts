import { JsonBytes } from './json-bytes.js';

function printed(method, value) {
  const json = new JsonBytes();
  json[method](value);
  return json.toString();
}

it.each([Math.fround(0.1), -1.5, 1e-7, 1e21, -0, NaN, -Infinity])(
  'writes the float %d as JSON.stringify does',
  (value) => {
    expect(printed('float', value)).toBe(JSON.stringify(value));
  },
);

it.each([0, 9, 10, -1, 1_000_000_000, 2 ** 32 - 1, -(2 ** 31)])('writes the integer %d', (value) => {
  expect(printed('integer', value)).toBe(String(value));
});
