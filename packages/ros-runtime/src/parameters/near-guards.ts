// A misspelt guard would leave the node open, so it stops the start, however it is given.
import { didYouMean, isNearMiss, lettersOf, UsageError, wordsOf } from '@taxelkit/foundation/internal';
import type { GuardNames } from '../node/node-definition.js';
import { isForAnyNode, lastPartOf, looksMeantFor, type NamedNode } from './addressee.js';
import type { ParameterAssignment } from './assignment.js';

const LETTERS_PER_EDIT = 4;
const MAX_EDITS = 3;
/** A shorter name turns up inside other words by chance. */
const SHORTEST_CONTAINED_NAME = 8;
/** `ros2 launch` writes one node's parameters to a file with such a name, often under the key for all nodes. */
const LAUNCH_FILE = /launch_params_/;
const WITHOUT_NAMESPACE = /^\/?(\*\*\/)?[^/]+$/;

/** A guard has a wider margin than other names. `read_only_mode` and `guards.read_only` count too. */
function isNearGuard(written: string, guard: string): boolean {
  const guardLetters = lettersOf(guard);
  const maxEdits = Math.min(MAX_EDITS, Math.ceil((guardLetters.length - 1) / LETTERS_PER_EDIT));
  if (isNearMiss(written, guard, maxEdits)) return true;
  return guardLetters.length >= SHORTEST_CONTAINED_NAME && lettersOf(written).includes(guardLetters);
}

function resemblesGuard(assignment: ParameterAssignment, guards: GuardNames): boolean {
  const { name, origin } = assignment;
  if (guards.names.some((guard) => isNearGuard(name, guard))) return true;
  const mayBeAnotherNodes = isForAnyNode(assignment) && origin !== undefined && !LAUNCH_FILE.test(origin);
  return !mayBeAnotherNodes && wordsOf(name).some((word) => guards.words.includes(word));
}

/** The node's own name in a namespace that is spelt out is its twin there, which may have other guards. */
function isForTwin({ definition, names }: NamedNode, { nodePattern }: ParameterAssignment): boolean {
  return (
    [definition.name, names.name].includes(lastPartOf(nodePattern)) && !WITHOUT_NAMESPACE.test(nodePattern)
  );
}

/** Throws if an assignment looks meant for one of the node's guards, but would not set it. */
export function refuseNearMisses(
  node: NamedNode,
  assignments: readonly ParameterAssignment[],
  isKnown: (name: string) => boolean,
): void {
  const { names } = node;
  const { guards } = node.definition;
  if (guards === undefined) return;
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
    if (!isAddressed && looksMeantFor(node, assignment, assignments) && !isForTwin(node, assignment)) {
      throw new UsageError(
        'PARAMETER_INVALID',
        `${names.name}: the guard ${name}${where} is set for ${lastPartOf(nodePattern)}, ` +
          `so it would not hold. This node is ${names.fullName}`,
      );
    }
  }
}
