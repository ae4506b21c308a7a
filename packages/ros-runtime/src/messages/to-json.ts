import { types } from 'node:util';

/**
 * A decoded message in rosbridge's spelling, ready for `stringifyJson`: `uint8[]` is base64, other arrays are
 * lists, and NaN and the infinities are null. A 64-bit integer is a number, or beyond 2^53 a bigint.
 */
export function toExactJsonValue(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(toExactJsonValue);
  if (types.isUint8Array(value))
    return Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64');
  if (types.isTypedArray(value)) return toExactJsonValue([...value]);
  const fields: Record<string, unknown> = {};
  for (const name in value) fields[name] = toExactJsonValue((value as Record<string, unknown>)[name]);
  return fields;
}
