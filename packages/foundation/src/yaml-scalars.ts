import { z } from 'zod';
import { describeDecimalComma } from './yaml-typing.js';

// YamlFile keeps every scalar as text, because only the schema knows that `01` is a name here and a number there.

/** The spellings that ROS and yaml-cpp take. */
export const yamlBoolean = z.stringbool({
  truthy: ['true', 'yes', 'y', 'on'],
  falsy: ['false', 'no', 'n', 'off'],
  error: 'expected true or false',
});

function describeNonNumber(written: string): string {
  const hasDecimalComma = /^[-+]?\d+,\d+$/.test(written);
  const detail = hasDecimalComma
    ? `, but ${describeDecimalComma(written)}`
    : `, not "${written.slice(0, 80)}"`;
  return `expected a number${detail}`;
}

export const yamlNumber = z
  .string({ error: 'expected a number' })
  .trim()
  .regex(/^([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|0x[\da-f]+)$/i, {
    error: ({ input }) => describeNonNumber(String(input)),
  })
  .transform(Number);

/** Text that others must match exactly, such as a frame id. YAML would keep stray punctuation as a part of it. */
export const yamlName = z
  .string('expected a name')
  .regex(/^[^,;]*$/, 'expected one name, without a comma or semicolon')
  .regex(/^[^"'`“”„‘’«»]*$/, 'the name has a stray quote')
  .regex(/^\P{Cf}*$/u, 'the name has an invisible character; type it anew');
