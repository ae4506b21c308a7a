import { propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';
import { readShortDecimal } from './short-decimal.js';

it('reads a short decimal exactly as Number does', () => {
  const decimals = fc.stringMatching(/^-?\d{1,7}(\.\d{0,8})?$/);
  fc.assert(
    fc.property(decimals, (text) => Object.is(readShortDecimal(text), Number(text))),
    propertySettings(2000),
  );
});

it.each(['', '-', '.', '1.2.3', '1e3', '+1', '1,5', ' 1', '0x10', '1-', '0.1234567890123456'])(
  'leaves %j to others',
  (text) => {
    expect(readShortDecimal(text)).toBeUndefined();
  },
);
