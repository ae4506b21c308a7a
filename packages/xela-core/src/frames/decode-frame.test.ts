import { propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';
import { decodeFrame } from '../index.js';
import { MAX_FRAME_BYTES } from './decode-frame.js';
import { temperatureCelsius } from './frame.js';
import { formatHexCounts } from './hex-counts.js';

const pad = { sensor: '1', model: 'uSPa11', integer: [1, 2, 65535] };
const decode = (module, top = {}) =>
  decodeFrame(JSON.stringify({ message: 7, time: 5, 1: { ...pad, ...module }, ...top }));

it.each([
  [
    '1.8',
    { data: 'ignored', time: 6, calibrated: [0.5, null, -1], temp: [300] },
    { timeSec: 6, forcesN: [0.5, NaN, -1] },
  ],
  ['hex only', { integer: undefined, data: '1,02, ffFF' }, { timeSec: 5, forcesN: [], temperaturesK: [] }],
  [
    '1.7.7 with a list in data',
    { integer: undefined, data: [1, 2, 65535], calibrated: null },
    { forcesN: [] },
  ],
  ['empty lists', { integer: [], data: '1,2,FFFF', calibrated: [], temp: [] }, { forcesN: [] }],
  ['a number as position', { sensor: 255 }, { sensorPos: 255 }],
])('reads a frame of %s', (_generation, module, expected) => {
  expect(decode(module, { type: 'welcome' }).frame.modules).toMatchObject([
    { counts: [1, 2, 65535], ...expected },
  ]);
});

it("takes Python's bare NaN for a missing measurement", () => {
  const text = JSON.stringify({ message: 1, 1: { ...pad, temp: [null] } }).replace('null', 'NaN');
  expect(decodeFrame(text).frame.modules[0].temperaturesK).toEqual([NaN]);
});

it('knows the greeting', () => {
  expect(decodeFrame('{"message":"Welcome","type":"welcome"}')).toEqual({ kind: 'greeting' });
});

it('orders modules by number', () => {
  const { frame } = decode(
    {},
    { 10: { ...pad, sensor: 10 }, 9: { ...pad, sensor: 9 }, '02': { ...pad, sensor: 2 } },
  );
  expect(frame.modules.map(({ sensorPos }) => sensorPos)).toEqual([1, 2, 9, 10]);
});

it.each([
  [{ integer: [1, 2, 65536] }, 'out_of_range'],
  [{ integer: [1, 2, -1] }, 'out_of_range'],
  [{ integer: [1, 2, 2 ** 32] }, 'out_of_range'],
  [{ integer: undefined, data: '1,2,10000' }, 'out_of_range'],
  [{ sensor: '256' }, 'out_of_range'],
  [{ calibrated: [1e39, 0, 0] }, 'out_of_range'],
  [{ integer: [1, 2, 2.5] }, 'invalid_field'],
  [{ integer: [1, 2, null] }, 'invalid_field'],
  [{ integer: undefined, data: '1,,2' }, 'invalid_field'],
  [{ integer: undefined, data: '1 2,3' }, 'invalid_field'],
  [{ sensor: 'left' }, 'invalid_field'],
  [{ temp: ['300'] }, 'invalid_field'],
  [{ time: 'now' }, 'invalid_field'],
  [{ integer: undefined }, 'missing_field'],
  [{ model: undefined }, 'missing_field'],
  [{ sensor: undefined }, 'missing_field'],
  [{ integer: Array(3 * 4097).fill(0) }, 'too_large'],
])('drops bad module %#', (module, reason) => {
  expect(decode(module)).toMatchObject({ kind: 'drop', reason, detail: expect.stringContaining('module 1') });
});

it.each([
  ['{"message":1', 'invalid_json'],
  ['[]', 'invalid_json'],
  ['{"1":{}}', 'missing_field'],
  ['{"message":4294967296}', 'out_of_range'],
  ['{"message":1}', 'no_usable_module'],
])('drops %s', (text, reason) => {
  expect(decodeFrame(text)).toMatchObject({ kind: 'drop', reason });
});

it('takes 4 MiB and not a byte more', () => {
  const text = JSON.stringify({ message: 1, 1: pad }).padEnd(MAX_FRAME_BYTES);
  expect(decodeFrame(Buffer.from(text)).kind).toBe('frame');
  expect(decodeFrame(Buffer.from(`${text} `)).reason).toBe('too_large');
});

it('never passes a count outside uint16, whatever a field holds', () => {
  const fields = fc.constantFrom(
    'sensor',
    'model',
    'taxels',
    'integer',
    'data',
    'calibrated',
    'temp',
    'time',
  );
  const value = fc.oneof(fc.jsonValue(), fc.array(fc.integer({ min: -9, max: 70_000 })));
  fc.assert(
    fc.property(fc.dictionary(fields, value, { maxKeys: 2 }), (module) => {
      const counts = decode(module).frame?.modules[0].counts ?? [];
      expect(counts.filter((count) => !Number.isInteger(count) || count < 0 || count > 65535)).toEqual([]);
    }),
    propertySettings(500),
  );
});

it('writes hex as the server does, and never reports 0 K', () => {
  expect(formatHexCounts([33683, 10])).toBe('8393,000A');
  expect([273.15, 0, undefined].map(temperatureCelsius)).toEqual([0, NaN, NaN]);
});

it.each([
  ['taxels', 4096, (count) => decode({ integer: Array(3 * count).fill(0) })],
  [
    'modules',
    256,
    (count) =>
      decode(
        {},
        Object.fromEntries(Array.from({ length: count }, (_, sensor) => [sensor + 1, { ...pad, sensor }])),
      ),
  ],
  ['characters in a model', 64, (count) => decode({ model: 'm'.repeat(count) })],
])('limits the %s to %d', (_what, limit, decodeWith) => {
  expect([decodeWith(limit).kind, decodeWith(limit + 1).kind]).toEqual(['frame', 'drop']);
});

it('never throws, whatever bytes stand in a frame', () => {
  const good = Buffer.from(
    JSON.stringify({ message: 7, 1: { ...pad, integer: undefined, data: '1,2,FFFF' } }),
  );
  const place = fc.nat(good.length);
  fc.assert(
    fc.property(place, fc.uint8Array(), place, (end, junk, start) => {
      const bytes = Buffer.concat([good.subarray(0, end), junk, good.subarray(start)]);
      expect(['frame', 'drop']).toContain(decodeFrame(bytes).kind);
    }),
    propertySettings(1000),
  );
});
