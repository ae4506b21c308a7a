import { types } from 'node:util';

/**
 * A decoded message in rosbridge's spelling, ready for `JSON.stringify`: `uint8[]` is base64, other arrays are
 * lists, 64-bit integers are numbers, and NaN and the infinities are null.
 */
export function toJsonValue(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(toJsonValue);
  if (types.isUint8Array(value))
    return Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64');
  if (types.isTypedArray(value)) return [...value].map(toJsonValue);
  const fields: Record<string, unknown> = {};
  for (const name in value) fields[name] = toJsonValue((value as Record<string, unknown>)[name]);
  return fields;
}
