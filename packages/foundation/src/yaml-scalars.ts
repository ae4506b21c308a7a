import { z } from 'zod';

// YamlFile keeps every scalar as text, because only the schema knows that `01` is a name here and a number there.

/** The spellings that ROS and yaml-cpp take. */
export const yamlBoolean = z.stringbool({
  truthy: ['true', 'yes', 'y', 'on'],
  falsy: ['false', 'no', 'n', 'off'],
  error: 'expected true or false',
});

export const yamlNumber = z
  .string({ error: 'expected a number' })
  .trim()
  .regex(/^([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|0x[\da-f]+)$/i, 'expected a number')
  .transform(Number);
