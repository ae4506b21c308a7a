import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import { z } from 'zod';
import type { NodeNames } from '../names.js';
import type { NodeDefinition } from '../node/node-definition.js';
import { looksMeantFor, type NamedNode } from './addressee.js';
import type { ParameterAssignment } from './assignment.js';
import { refuseFileMistakes } from './file-mistakes.js';
import { refuseNearMisses } from './near-guards.js';
import { coerce, describeAllowed, shapeAt, shapeOf, type ParameterShape } from './parameter-schema.js';
import type { ResolvedParameters } from './parameter-store.js';

type Values = Record<string, unknown>;

const COMMON_PARAMETERS = {
  use_sim_time: z.boolean().default(false).describe('Take stamps from /clock instead of the system clock'),
};

/** Every rclcpp node takes these, so existing parameter files may hold them. */
const RCLCPP_PARAMETER = /^(qos_overrides\.|start_type_description_service$)/;

function fullSchema(definition: NodeDefinition): z.ZodObject {
  return definition.parameters.safeExtend(COMMON_PARAMETERS);
}

function setNested(values: Values, name: string, value: unknown): void {
  const keys = name.split('.');
  const lastKey = keys.pop() ?? name;
  let group = values;
  for (const key of keys) {
    const existing = Object.hasOwn(group, key) ? group[key] : undefined;
    const subgroup: Values = typeof existing === 'object' ? { ...existing } : {};
    group[key] = subgroup;
    group = subgroup;
  }
  group[lastKey] = value;
}

function describeIssue(
  issue: z.core.$ZodIssue,
  root: ParameterShape,
  given: readonly ParameterAssignment[],
): string {
  const name = issue.path.filter((key) => typeof key === 'string').join('.');
  const shape = shapeAt(root, name) ?? {};
  const assignment = given.findLast((candidate) => candidate.name === name);
  const hasOwnWords = issue.code === 'custom' || issue.code === 'invalid_format';
  const expected = hasOwnWords ? issue.message : `it takes ${describeAllowed(shape)}`;
  if (issue.input === undefined && assignment === undefined && !hasOwnWords) {
    return `parameter ${name} is required; pass --ros-args -p ${name}:=VALUE. ${shape.description ?? expected}`;
  }
  const origin = assignment?.origin === undefined ? '' : ` (${assignment.origin})`;
  return `parameter ${name} cannot be ${JSON.stringify(assignment?.value ?? issue.input)}${origin}: ${expected}`;
}

function flatten(values: Values, root: ParameterShape, prefix = ''): [name: string, value: unknown][] {
  return Object.entries(values).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const name = prefix + key;
    const isGroup = shapeAt(root, name)?.type === 'object' && typeof value === 'object' && value !== null;
    return isGroup ? flatten(value as Values, root, `${name}.`) : [[name, value]];
  });
}

/** A program gives its values to one node. A command line or a file may serve several, so there it only draws a warning. */
function refuseUnknownNames(nodeName: string, root: ParameterShape, programValues: Values): void {
  const problems = flatten(programValues, root)
    .filter(([name]) => shapeAt(root, name) === undefined)
    .map(([name]) => `${nodeName} has no parameter ${name}.${suggestParameter(name, [root])}`);
  if (problems.length > 0) throw new UsageError('PARAMETER_INVALID', problems.join('\n'));
}

/** A node's parameters: the schema's defaults, then its preset, then the program's values, then the user's. */
export function resolveParameters(
  definition: NodeDefinition,
  names: NodeNames,
  programValues: Readonly<Values>,
  assignments: readonly ParameterAssignment[],
): ResolvedParameters {
  const schema = fullSchema(definition);
  const root = shapeOf(schema);
  const explicit: Values = {};
  for (const [name, value] of Object.entries(programValues)) setNested(explicit, name, value);
  refuseUnknownNames(names.name, root, explicit);
  const isKnown = (name: string): boolean => RCLCPP_PARAMETER.test(name) || shapeAt(root, name) !== undefined;
  refuseNearMisses({ definition, names }, assignments, isKnown);

  const given = assignments.filter(({ nodePattern }) => names.matches(nodePattern));
  const notForRclcpp = given.filter(({ name }) => !RCLCPP_PARAMETER.test(name));
  refuseFileMistakes(names.name, root, notForRclcpp);
  for (const { name, value } of given) {
    const shape = shapeAt(root, name);
    if (shape !== undefined) setNested(explicit, name, coerce(value, shape));
  }

  const parse = (input: Values): Values => {
    const result = schema.safeParse(input, { reportInput: true });
    if (result.success) return result.data;
    const problems = result.error.issues.map(
      (issue) => `${names.name}: ${describeIssue(issue, root, given)}`,
    );
    throw new UsageError('PARAMETER_INVALID', [...new Set(problems)].join('\n'));
  };
  const preset = definition.presetValues?.(parse(explicit));
  const values = parse({ ...preset, ...explicit });
  const givenNames = flatten(explicit, root).map(([name]) => name);
  const findIssues: ResolvedParameters['findIssues'] = (changes) => {
    const input = { ...preset, ...explicit };
    for (const [name, value] of changes) setNested(input, name, value);
    return schema.safeParse(input).error?.issues ?? [];
  };
  return { values, valuesByName: new Map(flatten(values, root)), givenNames, root, findIssues };
}

/** Looks for a similar name among the parameters of the same group. */
function suggestParameter(name: string, roots: readonly ParameterShape[]): string {
  const groupName = name.replace(/\.?[^.]*$/, '');
  const lastPart = name.slice(name.lastIndexOf('.') + 1);
  const known = roots.flatMap((root) => {
    const group = groupName === '' ? root : shapeAt(root, groupName);
    return Object.keys(group?.properties ?? {});
  });
  return didYouMean(lastPart, known);
}

/** One warning for each assignment that none of these nodes will use. */
export function describeUnusedAssignments(
  nodes: readonly NamedNode[],
  assignments: readonly ParameterAssignment[],
): string[] {
  const shaped = nodes.map(({ definition, names }) => ({ names, root: shapeOf(fullSchema(definition)) }));
  const isAddressed = ({ nodePattern }: ParameterAssignment): boolean =>
    nodes.some(({ names }) => names.matches(nodePattern));
  // One file often serves a whole robot, so sections for other nodes are normal as long as one is ours.
  const hasOwnSection = assignments.some(
    (assignment) => assignment.origin !== undefined && isAddressed(assignment),
  );

  const warnings = assignments.flatMap((assignment) => {
    const { nodePattern, name, origin } = assignment;
    const roots = shaped.filter(({ names }) => names.matches(nodePattern)).map(({ root }) => root);
    if (roots.length === 0) {
      const looksMeantForUs = nodes.some((node) => looksMeantFor(node, assignment, assignments));
      if (origin !== undefined && hasOwnSection && !looksMeantForUs) return [];
      const running = nodes.map(({ names }) => names.fullName).join(', ');
      return [
        `Parameters for node ${nodePattern.replace(/^\/\*\*\//, '')} are ignored: this process runs ${running}`,
      ];
    }
    if (RCLCPP_PARAMETER.test(name) || roots.some((root) => shapeAt(root, name) !== undefined)) return [];
    const where = origin === undefined ? '' : ` (${origin})`;
    return [`Unknown parameter ${name}${where} is ignored.${suggestParameter(name, roots)}`];
  });
  return [...new Set(warnings)];
}
