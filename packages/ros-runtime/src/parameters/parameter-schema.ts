import { yamlBoolean, YamlFile, yamlNumber } from '@taxelkit/foundation/internal';
import { z } from 'zod';

/** The part of JSON Schema that tells what a parameter is. */
export interface ParameterShape {
  type?: string;
  description?: string;
  /** Set by `live`. */
  live?: boolean;
  default?: unknown;
  enum?: unknown[];
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
  items?: ParameterShape;
  required?: string[];
  properties?: Record<string, ParameterShape>;
  additionalProperties?: ParameterShape | boolean;
}

export interface ParameterDescription {
  name: string;
  /** In words, as in "an integer from 1 to 65535". */
  allowed: string;
  isRequired: boolean;
  defaultValue: unknown;
  description: string;
  /** Whether it can be set while the node runs. */
  isLive?: boolean;
}

/** Marks a number as a parameter that can be set while the node runs. The node takes new values with `node.tune`. */
export function live<Schema extends z.ZodType<number | undefined>>(schema: Schema): Schema {
  return schema.meta({ ...schema.meta(), live: true });
}

export function shapeOf(schema: z.ZodType): ParameterShape {
  return z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as ParameterShape;
}

function childShape(
  { properties = {}, additionalProperties }: ParameterShape,
  key: string,
): ParameterShape | undefined {
  if (Object.hasOwn(properties, key)) return properties[key];
  return typeof additionalProperties === 'object' && key !== '__proto__' ? additionalProperties : undefined;
}

/** The shape of the parameter with this dotted name, if there is one. */
export function shapeAt(root: ParameterShape, name: string): ParameterShape | undefined {
  let shape: ParameterShape | undefined = root;
  for (const key of name.split('.')) {
    shape = childShape(shape, key);
    if (shape === undefined) return undefined;
  }
  return shape;
}

/** Turns the user's text into the type that the shape asks for. What does not fit is left for the schema to refuse. */
export function coerce(value: unknown, shape: ParameterShape): unknown {
  if (shape.type === 'array') {
    const isFlowList = typeof value === 'string' && value.startsWith('[');
    const list: unknown = isFlowList ? new YamlFile('parameter list', value).value : value;
    const items: unknown[] = Array.isArray(list) ? list : [list].filter((item) => item !== '');
    return items.map((item) => coerce(item, shape.items ?? {}));
  }
  if (typeof value !== 'string') return value;
  if (shape.type === 'boolean') return yamlBoolean.safeParse(value).data ?? value;
  if (shape.type === 'integer' || shape.type === 'number') return yamlNumber.safeParse(value).data ?? value;
  return shape.enum?.find((choice) => String(choice).toLowerCase() === value.toLowerCase()) ?? value;
}

function describeRange({ minimum, exclusiveMinimum, maximum }: ParameterShape): string {
  // zod gives every integer the bounds of a safe one.
  const low = minimum === Number.MIN_SAFE_INTEGER ? undefined : minimum;
  const high = maximum === Number.MAX_SAFE_INTEGER ? undefined : maximum;
  if (exclusiveMinimum !== undefined)
    return high === undefined ? ` above ${exclusiveMinimum}` : ` above ${exclusiveMinimum}, up to ${high}`;
  if (low !== undefined) return high === undefined ? ` of ${low} or more` : ` from ${low} to ${high}`;
  return high === undefined ? '' : ` up to ${high}`;
}

export function describeAllowed(shape: ParameterShape): string {
  if (shape.enum !== undefined) return `one of ${shape.enum.map(String).join(', ')}`;
  if (shape.type === 'boolean') return 'true or false';
  if (shape.type === 'integer') return `an integer${describeRange(shape)}`;
  if (shape.type === 'number') return `a number${describeRange(shape)}`;
  if (shape.type === 'array')
    return shape.items?.type === 'string'
      ? 'a list of text'
      : `a list, each ${describeAllowed(shape.items ?? {})}`;
  return shape.type === 'object' ? 'a group of parameters' : 'text';
}

/** A node's parameters in words, for help texts and the manual. */
export function describeParameters(schema: z.ZodType): ParameterDescription[] {
  const { properties = {}, required = [] } = shapeOf(schema);
  return Object.entries(properties).map(([name, shape]) => ({
    name,
    isRequired: required.includes(name),
    allowed: describeAllowed(shape),
    defaultValue: shape.default,
    description: shape.description ?? '',
    isLive: shape.live === true,
  }));
}
