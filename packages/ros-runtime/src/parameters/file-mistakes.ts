// What a parameter file gives to a node by name cannot be meant for another node, so a mistake there stops the start.
import { findMeantName, UsageError } from '@taxelkit/foundation/internal';
import { isForAnyNode } from './addressee.js';
import type { ParameterAssignment } from './assignment.js';
import { coerce, shapeAt, type ParameterShape } from './parameter-schema.js';

const STRAY_PUNCTUATION = /[,;]$|^[“”„‘’]/;
const SEVERAL_ITEMS = /,\s/;

/** The parameter that an unknown name was meant to be: it is misspelt, or indented under another name. */
function findMeantParameter(
  name: string,
  root: ParameterShape,
  givenNames: readonly string[],
): string | undefined {
  const parts = name.split('.');
  const firstUnknown = parts.findIndex((_, index) => !shapeAt(root, parts.slice(0, index + 1).join('.')));
  const groupName = parts.slice(0, firstUnknown).join('.');
  const prefix = groupName === '' ? '' : `${groupName}.`;
  const group = groupName === '' ? root : shapeAt(root, groupName);
  const knownInGroup = Object.keys(group?.properties ?? {});
  const givenInGroup = knownInGroup.filter((known) => givenNames.includes(prefix + known));
  const meant = findMeantName(parts[firstUnknown] ?? '', knownInGroup, givenInGroup);
  if (meant !== undefined) return prefix + meant;

  const lastPart = parts.at(-1) ?? '';
  const isMisplaced = shapeAt(root, lastPart) !== undefined && !givenNames.includes(lastPart);
  return isMisplaced ? lastPart : undefined;
}

function describeStrayPunctuation(value: unknown, shape: ParameterShape): string | undefined {
  if (shape.type !== 'string' && shape.type !== 'array') return undefined;
  const items: unknown[] = [coerce(value, shape)].flat();
  for (const item of items.filter((candidate) => typeof candidate === 'string')) {
    if (STRAY_PUNCTUATION.test(item)) return `has a stray comma, semicolon or quote in "${item}"`;
    if (shape.type === 'array' && SEVERAL_ITEMS.test(item)) return `needs brackets around "${item}"`;
  }
  return undefined;
}

function describeMistake(
  assignment: ParameterAssignment,
  root: ParameterShape,
  givenNames: readonly string[],
): string | undefined {
  const shape = shapeAt(root, assignment.name);
  if (shape !== undefined) return describeStrayPunctuation(assignment.value, shape);
  if (isForAnyNode(assignment)) return undefined;
  const meant = findMeantParameter(assignment.name, root, givenNames);
  return meant === undefined ? undefined : `is unknown. Did you mean ${meant}?`;
}

/** Throws if one of the values that files give to this node would be lost or misread. */
export function refuseFileMistakes(
  nodeName: string,
  root: ParameterShape,
  given: readonly ParameterAssignment[],
): void {
  const distinctNames = new Set(given.map(({ name }) => name));
  const givenNames = [...distinctNames].filter((name) => shapeAt(root, name) !== undefined);
  for (const assignment of given) {
    const { name, origin } = assignment;
    if (origin === undefined) continue;
    const mistake = describeMistake(assignment, root, givenNames);
    if (mistake !== undefined)
      throw new UsageError('PARAMETER_INVALID', `${nodeName}: parameter ${name} (${origin}) ${mistake}`);
  }
}
