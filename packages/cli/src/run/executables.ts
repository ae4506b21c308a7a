import type { Device, LazyNode } from '@taxelkit/device-kit';
import { DEVICES } from '@taxelkit/devices';
import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import { graspReflexNode } from '@taxelkit/grasp-reflex';
import type { NodeDefinition } from '@taxelkit/ros-runtime';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { websocketServerNode } from '@taxelkit/websocket-server';
import { isModulePath, loadUserDevice } from '../user-modules.js';

type OfferedNode = NodeDefinition | LazyNode;

const NODES_FOR_ANY_DEVICE = [websocketServerNode, touchProcessorNode, graspReflexNode];

const offeredNodes = (userDevices: readonly Device[]): OfferedNode[] => [
  ...[...userDevices, ...DEVICES].flatMap(({ nodes }) => nodes),
  ...NODES_FOR_ANY_DEVICE,
];

const load = async (node: OfferedNode): Promise<NodeDefinition> => ('load' in node ? node.load() : node);

/** Loads every driver. A node that has two names comes once. */
export async function loadExecutables(userDevices: readonly Device[] = []): Promise<NodeDefinition[]> {
  const definitions = await Promise.all(offeredNodes(userDevices).map(load));
  return [...new Set(definitions)];
}

async function onlyNodeOf(path: string): Promise<NodeDefinition> {
  const { nodes } = await loadUserDevice(path);
  const [node] = nodes;
  if (node !== undefined && nodes.length === 1) return load(node);
  const names = nodes.map(({ executable }) => executable).join(', ') || 'none';
  throw new UsageError(
    'USAGE',
    `${path} has these nodes: ${names}. Choose with: taxelkit run NAME --device ${path}`,
  );
}

/** `name` is that of an executable, or the path of a user's module. */
export async function findExecutable(
  name: string,
  userDevices: readonly Device[] = [],
): Promise<NodeDefinition> {
  if (isModulePath(name)) return onlyNodeOf(name);
  const offered = offeredNodes(userDevices);
  const found = offered.find(({ executable }) => executable === name);
  if (found !== undefined) return load(found);
  const names = offered.map(({ executable }) => executable);
  const advice = name.includes(':=') ? ' Parameters go after --ros-args -p.' : didYouMean(name, names);
  throw new UsageError(
    'USAGE',
    `There is no executable "${name}".${advice} These exist: ${names.join(', ')}. For a node of your own, give its path`,
  );
}
