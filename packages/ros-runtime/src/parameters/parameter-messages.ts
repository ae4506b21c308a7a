// From a parameter's shape to the messages of rcl_interfaces.
import type { MessageInit } from '@taxelkit/ros-interfaces';
import type { ListParametersRequest, ParameterDescriptor } from '@taxelkit/standard-msgs';
import { describeAllowed, type ParameterShape } from './parameter-schema.js';
import { NOT_SET, toParameterValue, TYPE_CODES, type ParameterValue } from './parameter-values.js';

const TEXT_CODES = { single: TYPE_CODES.text, list: TYPE_CODES.texts };
const CODES_BY_SCHEMA_TYPE: Partial<Record<string, typeof TEXT_CODES>> = {
  boolean: { single: TYPE_CODES.boolean, list: TYPE_CODES.booleans },
  integer: { single: TYPE_CODES.integer, list: TYPE_CODES.integers },
  number: { single: TYPE_CODES.double, list: TYPE_CODES.doubles },
};

export function typeCodeOf(shape: ParameterShape | undefined): number {
  if (shape === undefined) return NOT_SET;
  const elementShape = shape.items ?? shape;
  const codes = CODES_BY_SCHEMA_TYPE[elementShape.type ?? ''] ?? TEXT_CODES;
  return shape.type === 'array' ? codes.list : codes.single;
}

export function valueMessage(value: unknown, shape: ParameterShape | undefined): ParameterValue {
  return value === undefined ? { type: NOT_SET } : toParameterValue(value, typeCodeOf(shape));
}

/** ROS has a field only for a range with both of its ends. */
function rangeOf({ type, minimum, maximum }: ParameterShape): MessageInit<ParameterDescriptor> {
  if (minimum === undefined || maximum === undefined) return {};
  if (type === 'number') return { floating_point_range: [{ from_value: minimum, to_value: maximum }] };
  return { integer_range: [{ from_value: BigInt(minimum), to_value: BigInt(maximum), step: 1n }] };
}

export function descriptorMessage(
  name: string,
  shape: ParameterShape | undefined,
): MessageInit<ParameterDescriptor> {
  if (shape === undefined) return { name, type: NOT_SET };
  return {
    name,
    type: typeCodeOf(shape),
    description: shape.description ?? '',
    additional_constraints: describeAllowed(shape),
    read_only: shape.live !== true,
    ...rangeOf(shape),
  };
}

/** The names below any of the prefixes, down to `depth` dotted parts or without limit for 0, and their groups. */
export function listNames(
  allNames: readonly string[],
  { prefixes, depth }: ListParametersRequest,
): { names: string[]; prefixes: string[] } {
  const isShallow = (name: string): boolean => depth === 0n || name.split('.').length <= depth;
  const isBelow = (name: string, prefix: string): boolean =>
    name === prefix || (name.startsWith(`${prefix}.`) && isShallow(name.slice(prefix.length + 1)));
  const isWanted = (name: string): boolean =>
    prefixes.length === 0 ? isShallow(name) : prefixes.some((prefix) => isBelow(name, prefix));

  const names = allNames.filter(isWanted);
  const nested = names.filter((name) => name.includes('.'));
  const groups = nested.map((name) => name.slice(0, name.lastIndexOf('.')));
  return { names, prefixes: [...new Set(groups)] };
}
