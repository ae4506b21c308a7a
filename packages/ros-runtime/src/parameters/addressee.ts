// Which node a parameter was meant for, when the name that it was given under matches none.
import { isNearMiss, lettersOf } from '@taxelkit/foundation/internal';
import type { NodeNames } from '../names.js';
import type { NodeDefinition } from '../node/node-definition.js';
import type { ParameterAssignment } from './assignment.js';

/** Three edits often make the name of another node, as with arm_grasp_reflex and ftp_grasp_reflex. */
const MAX_NODE_NAME_EDITS = 2;
const SHORTEST_NODE_NAME = 3;
/** What tells like nodes apart, as in server2, server_b and xela_server2_ah. */
const SIBLING_SUFFIX = /_\w\w?$|\d+$/;

export interface NamedNode {
  definition: NodeDefinition;
  names: NodeNames;
}

export const lastPartOf = (nodePattern: string): string =>
  nodePattern.slice(nodePattern.lastIndexOf('/') + 1);

export const isForAnyNode = ({ nodePattern }: ParameterAssignment): boolean =>
  lastPartOf(nodePattern).includes('*');

/** Whether leaving letters out of the name gives `written`, as `webserver` comes from `websocket_server`. */
function isAbbreviationOf(written: string, name: string): boolean {
  let matchedCount = 0;
  for (const letter of name) if (letter === written[matchedCount]) matchedCount += 1;
  return matchedCount === written.length;
}

/**
 * For an assignment that does not match the node: whether it names the node's program or package, or misspells its name.
 * Its very name counts too, as in another namespace, unless the node has a section of its own.
 */
export function looksMeantFor(
  { definition, names }: NamedNode,
  { nodePattern, origin }: ParameterAssignment,
  all: readonly ParameterAssignment[],
): boolean {
  const { executable, packageName = executable } = definition;
  const written = lastPartOf(nodePattern);
  if (written === definition.name || written === names.name)
    return !all.some((other) => !isForAnyNode(other) && names.matches(other.nodePattern));
  if (written === executable || lettersOf(written) === lettersOf(packageName)) return true;
  const isSibling = written.replace(SIBLING_SUFFIX, '') === names.name.replace(SIBLING_SUFFIX, '');
  if (isSibling || written.endsWith(`_${names.name}`)) return false;

  // On a command line there are no other processes' nodes, so any abbreviation counts.
  const isShortened =
    origin === undefined
      ? isAbbreviationOf(lettersOf(written), lettersOf(names.name))
      : names.name.startsWith(written);
  if (isShortened && written.length >= SHORTEST_NODE_NAME) return true;
  return [names.name, executable].some((name) => isNearMiss(written, name, MAX_NODE_NAME_EDITS));
}
