// The kinds of Parquet column that a dataset has.
import type { ColumnSource, SchemaElement } from 'hyparquet-writer';

export interface Column {
  name: string;
  schema: readonly SchemaElement[];
  options?: Pick<ColumnSource, 'codec' | 'encoding'>;
}

const SCALAR_TYPES = {
  float32: { type: 'FLOAT' },
  float64: { type: 'DOUBLE' },
  int64: { type: 'INT64' },
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
} as const;

type ScalarType = keyof typeof SCALAR_TYPES;

function schemaOf(name: string, type: ScalarType, listDepth: number): SchemaElement[] {
  if (listDepth === 0) return [{ name, repetition_type: 'OPTIONAL', ...SCALAR_TYPES[type] }];
  return [
    { name, repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    ...schemaOf('element', type, listDepth - 1),
  ];
}

/** A `listDepth` of 1 makes a list, and 2 a list of lists. An int64 is given as a bigint. */
export function column(name: string, type: ScalarType, listDepth = 0): Column {
  return { name, schema: schemaOf(name, type, listDepth) };
}

/** Its values are `{ bytes, path: null }`. */
export function imageColumn(name: string): Column {
  return {
    name,
    schema: [
      { name, repetition_type: 'OPTIONAL', num_children: 2 },
      { name: 'bytes', repetition_type: 'OPTIONAL', type: 'BYTE_ARRAY' },
      ...schemaOf('path', 'text', 0),
    ],
    // Looking for repeats in pictures takes long and gains little.
    options: { codec: 'UNCOMPRESSED', encoding: 'PLAIN' },
  };
}
