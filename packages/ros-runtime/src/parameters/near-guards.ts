// A misspelt guard would leave the node open, so it stops the start, however it is given.
import { didYouMean, editDistance, lettersOf, UsageError, wordsOf } from '@taxelkit/foundation/internal';
import type { NodeNames } from '../names.js';
import type { GuardNames, NodeDefinition } from '../node/node-definition.js';
import type { ParameterAssignment } from './assignment.js';

/** A name may be off by one edit for this many of its letters. */
const LETTERS_PER_EDIT = 4;
const MAX_EDITS = 3;
const MAX_NODE_NAME_EDITS = 2;
const SHORTEST_NODE_NAME = 3;
/** A shorter name turns up inside other words by chance. */
const SHORTEST_CONTAINED_NAME = 8;
/** `ros2 launch` writes one node's parameters to a file with such a name, often under the key for all nodes. */
const LAUNCH_FILE = /launch_params_/;

const sortedLettersOf = (name: string): string => lettersOf(name).split('').sort().join('');

/** Off by case, separators, a few letters, their order, or something before or after it. */
function isNearMiss(written: string, guard: string): boolean {
  const writtenLetters = lettersOf(written);
  const guardLetters = lettersOf(guard);
  const allowedEdits = Math.min(MAX_EDITS, Math.ceil((guardLetters.length - 1) / LETTERS_PER_EDIT));
  if (editDistance(writtenLetters, guardLetters) <= allowedEdits) return true;
  if (sortedLettersOf(written) === sortedLettersOf(guard)) return true;
  return guardLetters.length >= SHORTEST_CONTAINED_NAME && writtenLetters.includes(guardLetters);
}

/** True if leaving letters out of the name gives it. */
function isAbbreviationOf(written: string, name: string): boolean {
  return written.length >= SHORTEST_NODE_NAME && editDistance(written, name) === name.length - written.length;
}

export const lastPartOf = (nodePattern: string): string =>
  nodePattern.slice(nodePattern.lastIndexOf('/') + 1);
export const isForAnyNode = ({ nodePattern }: ParameterAssignment): boolean =>
  lastPartOf(nodePattern).includes('*');

function resemblesGuard(assignment: ParameterAssignment, guards: GuardNames): boolean {
  const { name, origin } = assignment;
  if (guards.names.some((guard) => isNearMiss(name, guard))) return true;
  const mayBeAnotherNodes = isForAnyNode(assignment) && origin !== undefined && !LAUNCH_FILE.test(origin);
  return !mayBeAnotherNodes && wordsOf(name).some((word) => guards.words.includes(word));
}

/** For a pattern that does not match the node: whether it was still meant for it, and not for one like it. */
function isMisaddressed(
  { nodePattern, origin }: ParameterAssignment,
  definition: NodeDefinition,
  names: NodeNames,
  hasOwnSection: boolean,
): boolean {
  const written = lastPartOf(nodePattern);
  if (written === definition.name || written === names.name) {
    const namesNoNamespace = /^\/?(\*\*\/)?\w+$/.test(nodePattern);
    return namesNoNamespace && !hasOwnSection;
  }
  if (written === definition.executable) return true;
  // Such as server2 or server_b beside server.
  const withoutNumber = (name: string): string => name.replace(/_?\d+$|_[a-z]$/, '');
  if (withoutNumber(written) === withoutNumber(names.name)) return false;
  const isShortened = written.length >= SHORTEST_NODE_NAME && names.name.startsWith(written);
  // On a command line there are no other processes' nodes, so any abbreviation counts.
  const isAbbreviated = origin === undefined && isAbbreviationOf(lettersOf(written), lettersOf(names.name));
  if (isShortened || isAbbreviated) return true;
  const edits = [names.name, definition.executable].map((name) => editDistance(written, name));
  return Math.min(...edits) <= MAX_NODE_NAME_EDITS;
}

/** Throws if an assignment looks meant for one of the node's guards, but would not set it. */
export function refuseNearMisses(
  definition: NodeDefinition,
  names: NodeNames,
  assignments: readonly ParameterAssignment[],
  isKnown: (name: string) => boolean,
): void {
  const { guards } = definition;
  if (guards === undefined) return;
  const hasOwnSection = assignments.some((given) => !isForAnyNode(given) && names.matches(given.nodePattern));
  for (const assignment of assignments) {
    const { nodePattern, name, origin } = assignment;
    const isExactGuard = guards.names.includes(name);
    const isMisspelt = !isKnown(name) && resemblesGuard(assignment, guards);
    if (!isExactGuard && !isMisspelt) continue;

    const where = origin === undefined ? '' : ` (${origin})`;
    const isAddressed = names.matches(nodePattern);
    if (isAddressed && isMisspelt) {
      const advice = didYouMean(name, guards.names) || ` The guards are ${guards.names.join(', ')}.`;
      throw new UsageError(
        'PARAMETER_INVALID',
        `${names.name}: parameter ${name}${where} is unknown, and too like a guard to be ignored.${advice}`,
      );
    }
    if (!isAddressed && isMisaddressed(assignment, definition, names, hasOwnSection)) {
      throw new UsageError(
        'PARAMETER_INVALID',
        `${names.name}: the guard ${name}${where} is set for ${lastPartOf(nodePattern)}, ` +
          `so it would not hold. This node is ${names.fullName}`,
      );
    }
  }
}
