// Between JSON values and rcl_interfaces/ParameterValue.
import { TaxelkitError } from '@taxelkit/foundation';

export interface ParameterValue {
  type: number;
  [field: string]: unknown;
}

/** These codes are those of rcl_interfaces/ParameterType. */
export const NOT_SET = 0;
export const TYPE_CODES = {
  boolean: 1,
  integer: 2,
  double: 3,
  text: 4,
  bytes: 5,
  booleans: 6,
  integers: 7,
  doubles: 8,
  texts: 9,
};

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isText = (value: unknown): boolean => typeof value === 'string';
const isInteger = (value: unknown): boolean => typeof value === 'bigint' || Number.isSafeInteger(value);
const isNumber = (value: unknown): boolean => typeof value === 'bigint' || typeof value === 'number';

function listOf(fits: (item: unknown) => boolean): (value: unknown) => boolean {
  return (value) => Array.isArray(value) && value.every(fits);
}

/** Bytes come last, so that a list of integers is not taken for them. */
const KINDS = [
  { type: TYPE_CODES.boolean, field: 'bool_value', fits: isBoolean },
  { type: TYPE_CODES.integer, field: 'integer_value', fits: isInteger },
  { type: TYPE_CODES.double, field: 'double_value', fits: isNumber },
  { type: TYPE_CODES.text, field: 'string_value', fits: isText },
  { type: TYPE_CODES.texts, field: 'string_array_value', fits: listOf(isText) },
  { type: TYPE_CODES.booleans, field: 'bool_array_value', fits: listOf(isBoolean) },
  { type: TYPE_CODES.integers, field: 'integer_array_value', fits: listOf(isInteger) },
  { type: TYPE_CODES.doubles, field: 'double_array_value', fits: listOf(isNumber) },
  { type: TYPE_CODES.bytes, field: 'byte_array_value', fits: listOf(isInteger) },
];

/** Undefined for a parameter that is not set. */
export function fromParameterValue(parameter: ParameterValue): unknown {
  const kind = KINDS.find(({ type }) => type === parameter.type);
  if (kind === undefined) return undefined;
  const value = parameter[kind.field];
  return typeof value === 'object' ? Array.from(value as Iterable<unknown>) : value;
}

/** JSON does not tell 2 from 2.0, nor what an empty list holds, so the present type is kept wherever the value fits it. */
export function toParameterValue(value: unknown, presentType: number): ParameterValue {
  const fitting = KINDS.filter(({ fits }) => fits(value));
  const kind = fitting.find(({ type }) => type === presentType) ?? fitting[0];
  if (kind !== undefined) return { type: kind.type, [kind.field]: value };
  throw new TaxelkitError(
    'PARAMETER_INVALID',
    'A parameter holds true or false, a number, text, or a list of one of these',
  );
}
