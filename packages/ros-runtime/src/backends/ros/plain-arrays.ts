import { types } from 'node:util';

/** rclnodejs reads a typed array from the start of its buffer, and those of a decoded message lie further in. */
export function withPlainArrays(value: unknown): unknown {
  if (types.isTypedArray(value)) return [...value];
  if (Array.isArray(value)) return value.map(withPlainArrays);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, withPlainArrays(field)]));
}
