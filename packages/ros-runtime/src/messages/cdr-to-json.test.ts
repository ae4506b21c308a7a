import * as standardMessages from '@taxelkit/standard-msgs';
import { fromHex, propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';
import { stringifyJson, toExactJsonValue } from '../index.js';
import { cdrToJson } from './cdr-to-json.js';
import { codecFor } from './codec.js';

const TYPES = Object.values(standardMessages).filter((type) => 'definition' in type);
const time = fc.record({ sec: fc.integer(), nanosec: fc.nat(999_999_999) });
const PRIMITIVES = {
  bool: fc.boolean(),
  string: fc.string({ unit: 'binary' }),
  float32: fc.float(),
  float64: fc.double(),
  int64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  time,
  duration: time,
};

function arbitraryOf({ definitions }, all) {
  const field = ({ type, isComplex, isArray, arrayLength, arrayUpperBound = 3 }) => {
    const element = isComplex
      ? arbitraryOf(
          all.find(({ name }) => name === type),
          all,
        )
      : (PRIMITIVES[type] ?? fc.integer({ min: type.startsWith('u') ? 0 : -128, max: 127 }));
    return isArray
      ? fc.array(element, { minLength: arrayLength ?? 0, maxLength: arrayLength ?? arrayUpperBound })
      : element;
  };
  return fc.record(
    Object.fromEntries(definitions.map((definition) => [definition.name, field(definition)])),
    { noNullPrototype: true },
  );
}

const encoded = fc.constantFrom(...TYPES).chain((type) => {
  const { definitions, encode } = codecFor(type);
  return arbitraryOf(definitions[0], definitions).map((message) => [type, encode(message)]);
});

it("prints every standard message as Foxglove's decoder reads it", () => {
  fc.assert(
    fc.property(encoded, ([type, cdr]) => {
      expect(cdrToJson(type, cdr)).toBe(stringifyJson(toExactJsonValue(codecFor(type).decode(cdr))));
    }),
    propertySettings(1500),
  );
});

it('prints JSON or throws an error, whatever bytes stand in a message', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1 });
  fc.assert(
    fc.property(encoded, edits, fc.nat(8), ([type, cdr], changes, cutBytes) => {
      for (const [at, byte] of changes) cdr[at % cdr.length] = byte;
      let json;
      try {
        json = cdrToJson(type, cdr.subarray(0, -cutBytes || undefined));
      } catch (error) {
        json = JSON.stringify({ refused: error.message.length });
      }
      expect(JSON.parse(json)).toEqual(expect.any(Object));
      // Nothing is made up from a length that the bytes only claim.
      expect(json.length).toBeLessThan(200 + 50 * cdr.length);
    }),
    propertySettings(1500),
  );
});

it('refuses a list that claims more than the message holds', () => {
  expect(() =>
    cdrToJson(standardMessages.Polygon, Uint8Array.of(0, 1, 0, 0, 255, 255, 255, 255, 0, 0, 0, 0)),
  ).toThrow(/cut short/);
});

it.each([
  ['Float64', [Math.fround(0.1), -1.5, 1e-7, 1e21, -0, NaN, -Infinity]],
  ['Int32', [0, 9, 10, -1, 1_000_000_000, -(2 ** 31)]],
  ['UInt32', [2 ** 32 - 1]],
])('prints a %s as JSON.stringify does', (name, values) => {
  const type = standardMessages[name];
  for (const data of values)
    expect(cdrToJson(type, codecFor(type).encode({ data }))).toBe(JSON.stringify({ data }));
});

it.each([
  ['big-endian CDR', '00000000 07 00000000000000 00000001 ffffffff'],
  ['XCDR2, which aligns to four bytes at most', '00070000 07 000000 ffffffff 01000000'],
])('reads %s, and refuses it when it is cut short', (_encoding, hex) => {
  const type = { typeName: 'demo/msg/Padded', definition: 'uint8 first\nuint64 second' };
  const cdr = fromHex(hex);
  expect(cdrToJson(type, cdr)).toBe('{"first":7,"second":8589934591}');
  expect(() => cdrToJson(type, cdr.subarray(0, -1))).toThrow(/cut short/);
});

it('refuses a false length of numbers in big-endian CDR, for which the decoder would make room', () => {
  const type = { typeName: 'demo/msg/Numbers', definition: 'float64[] values' };
  expect(() => cdrToJson(type, fromHex('00000000 3fffffff 00000000'))).toThrow(/cut short/);
});

it('keeps each encoded message its own, however large', () => {
  const texts = ['a', 'b'.repeat(200_000), 'c'];
  const messages = texts.map((data) => codecFor(standardMessages.String).encode({ data }));
  expect(messages.map((cdr) => JSON.parse(cdrToJson(standardMessages.String, cdr)).data)).toEqual(texts);
});
