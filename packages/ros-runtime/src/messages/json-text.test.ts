import { Float32, Float64, Int32, Int64, Int64MultiArray, UInt64 } from '@taxelkit/standard-msgs';
import { propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';
import { fromJsonValue, parseJson, stringifyJson } from '../index.js';
import { cdrToJson } from './cdr-to-json.js';
import { codecFor } from './codec.js';

const read = (type, text) => fromJsonValue(type, parseJson(text), { sec: 0, nanosec: 0 });

it.each([
  ['NaN', NaN],
  ['{"a": [NaN, Infinity ,-Infinity\n], "b":NaN}', { a: [NaN, Infinity, -Infinity], b: NaN }],
  [String.raw`["NaN", "\", NaN]", "\\", NaN]`, ['NaN', '", NaN]', '\\', NaN]],
  ['{"NaN":"[9007199254740993]"}', { NaN: '[9007199254740993]' }],
  ['9007199254740993', 9007199254740993n],
  ['9007199254740993.0', 9007199254740993n],
  ['[9007199254740991,-9007199254740993]', [9007199254740991, -9007199254740993n]],
  ['[0.90071992547409931, 9007199254740993.5, 1e-1000000000000000]', [0.9007199254740993, 2 ** 53 + 2, 0]],
  [`1${'0'.repeat(100)}`, 1e100],
])('reads %s', (text, value) => {
  expect(parseJson(text)).toEqual(value);
});

it.each([
  '',
  '{NaN:1}',
  '[-NaN]',
  '[+Infinity]',
  '[NaNa]',
  'nan',
  '[1 NaN]',
  '[09007199254740993]',
  '["NaN]',
])('refuses %j', (text) => {
  expect(() => parseJson(text)).toThrow(/JSON/);
});

it('reads any JSON beside a NaN as JSON.parse does', () => {
  const hasNoLongInteger = (text) => !/(?<![\d.])\d{16}/.test(text);
  fc.assert(
    fc.property(fc.json().filter(hasNoLongInteger), (text) => {
      expect(parseJson(`[${text},NaN]`)).toEqual([JSON.parse(text), NaN]);
    }),
    propertySettings(300),
  );
});

it('reads deep nesting, long strings and a key named __proto__', () => {
  expect(parseJson(`${'['.repeat(100_000)}NaN${']'.repeat(100_000)}`)).toHaveLength(1);
  expect(parseJson(`["${'a\\n'.repeat(1_000_000)}",NaN]`)[0]).toHaveLength(2_000_000);
  expect(Object.entries(parseJson('{"__proto__":NaN}'))).toEqual([['__proto__', NaN]]);
});

it('writes strict JSON with every digit', () => {
  expect(stringifyJson({ a: [2n ** 64n - 1n, -1n, NaN], b: '1' })).toBe(
    '{"a":[18446744073709551615,-1,null],"b":"1"}',
  );
});

it.each([
  [Int64, '{"data":9007199254740993}'],
  [Int64, '{"data":-9223372036854775808}'],
  [UInt64, '{"data":18446744073709551615}'],
  [Int64MultiArray, '{"layout":{"dim":[],"data_offset":0},"data":[1,9223372036854775807]}'],
])('keeps every digit through a message: %#', (type, text) => {
  expect(cdrToJson(type, codecFor(type).encode(read(type, text)))).toBe(text);
});

it.each([
  [Int64, '9223372036854775808'],
  [Int64, '-9223372036854775809'],
  [UInt64, '18446744073709551616'],
  [Int32, '9007199254740993'],
  [Int64, 'NaN'],
  [Float32, '1e39'],
])('refuses a number that does not fit: %#', (type, number) => {
  expect(() => read(type, `{"data":${number}}`)).toThrow(/data must be .* that fits/);
});

it('takes NaN, the infinities and long integers for floats', () => {
  expect(read(Float32, '{"data":-Infinity}')).toEqual({ data: -Infinity });
  expect(read(Float64, '{"data":NaN}')).toEqual({ data: NaN });
  expect(read(Float64, '{"data":100000000000000000000}')).toEqual({ data: 1e20 });
});
