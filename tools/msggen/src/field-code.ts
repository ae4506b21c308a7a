import type { MessageDefinition, MessageDefinitionField } from '@foxglove/message-definition';
import { splitTypeName } from '@taxelkit/ros-interfaces/internal';

/** What the CDR reader returns for an array of each number type. */
const TYPED_ARRAYS: Readonly<Record<string, string>> = {
  int8: 'Int8Array',
  uint8: 'Uint8Array',
  int16: 'Int16Array',
  uint16: 'Uint16Array',
  int32: 'Int32Array',
  uint32: 'Uint32Array',
  int64: 'BigInt64Array',
  uint64: 'BigUint64Array',
  float32: 'Float32Array',
  float64: 'Float64Array',
};

export function literalCode(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literalCode).join(', ')}]`;
  return typeof value === 'bigint' ? `${value.toString()}n` : JSON.stringify(value);
}

function elementCode(field: MessageDefinitionField): { type: string; zero: string } {
  if (field.isComplex === true) {
    const { name } = splitTypeName(field.type);
    return { type: name, zero: `${name}.defaults()` };
  }
  if (field.type === 'time' || field.type === 'duration')
    return { type: 'Time', zero: '{ sec: 0, nanosec: 0 }' };
  if (field.type === 'bool') return { type: 'boolean', zero: 'false' };
  if (field.type === 'string') return { type: 'string', zero: '""' };
  if (field.type.endsWith('int64')) return { type: 'bigint', zero: '0n' };
  if (field.type in TYPED_ARRAYS) return { type: 'number', zero: '0' };
  throw new Error(`field ${field.name}: ${field.type} is not supported`);
}

/** The TypeScript type of a field, and an expression for its default. */
export function fieldCode(field: MessageDefinitionField): { type: string; initial: string } {
  const element = elementCode(field);
  const declared = field.defaultValue === undefined ? undefined : literalCode(field.defaultValue);
  if (field.isArray !== true) return { type: element.type, initial: declared ?? element.zero };

  const length = field.arrayLength ?? 0;
  const typedArray = TYPED_ARRAYS[field.type];
  if (typedArray !== undefined)
    return { type: typedArray, initial: `new ${typedArray}(${declared ?? length})` };
  const filled = length === 0 ? '[]' : `Array.from({ length: ${length} }, () => (${element.zero}))`;
  return { type: `${element.type}[]`, initial: declared ?? filled };
}

export function dataFields(message: MessageDefinition): MessageDefinitionField[] {
  return message.definitions.filter((field) => field.isConstant !== true);
}
