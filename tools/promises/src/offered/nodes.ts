import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Runtime, z, type Discovery, type NodeDefinition } from '@taxelkit/ros-runtime/internal';
import { freePort, repositoryRoot } from '@taxelkit/testing';
import { parse } from 'yaml';

/** See api/benches.yaml. */
export interface Bench {
  nodes: Record<string, Record<string, unknown>>;
  late_topic?: string;
}

const LATE_TOPIC_POLL_MS = 20;
const LATE_TOPIC_WAIT_MS = 20_000;

export const isNode = (value: unknown): value is NodeDefinition =>
  typeof value === 'object' && value !== null && 'executable' in value && 'setup' in value;

export async function readBenches(): Promise<Bench[]> {
  const text = readFileSync(join(repositoryRoot, 'api/benches.yaml'), 'utf8');
  const xelaPort = await freePort();
  return parse(text.replaceAll('XELA_PORT', String(xelaPort))) as Bench[];
}

/** One line for the node's name, and for each parameter, default and choice. */
export function describeParameters({ executable, name, parameters }: NodeDefinition): string[] {
  const { properties = {} } = z.toJSONSchema(parameters, { io: 'input', unrepresentable: 'any' });
  const lines = [`${executable} is the node ${name}`];
  for (const [parameter, shape] of Object.entries(properties)) {
    const line = `${executable} takes ${parameter}`;
    lines.push(line);
    if (typeof shape === 'boolean') continue;
    if (shape.default !== undefined) lines.push(`${line}, by default ${JSON.stringify(shape.default)}`);
    for (const choice of shape.enum ?? []) lines.push(`${line}, which may be ${JSON.stringify(choice)}`);
  }
  return lines;
}

/** Gives up in silence, since the check then names the topic that is missing. */
async function whenTopicExists(graph: Discovery, ending: string): Promise<void> {
  const giveUpMs = performance.now() + LATE_TOPIC_WAIT_MS;
  const exists = (): boolean => [...graph.topics().keys()].some((topic) => topic.endsWith(ending));
  while (!exists() && performance.now() < giveUpMs) await delay(LATE_TOPIC_POLL_MS);
}

async function describeBench(
  runtime: Runtime,
  bench: Bench,
  nodes: readonly NodeDefinition[],
): Promise<string[]> {
  const { graph } = runtime.createNode('promises');
  const present = nodes.filter(({ executable }) => executable in bench.nodes);
  const lines: string[] = [];
  for (const node of present) {
    // The graph does not say whose an action is, but nodes are added one at a time.
    const earlierActions = graph.actions();
    await runtime.add(node, bench.nodes[node.executable]);
    for (const [action, type] of graph.actions())
      if (!earlierActions.has(action)) lines.push(`${node.executable} serves ${action} as ${type}`);
  }
  await runtime.start();
  if (bench.late_topic !== undefined) await whenTopicExists(graph, bench.late_topic);

  for (const { executable, name } of present) {
    const { publishing, subscribing, services } = graph.nodeDetails(`/${name}`);
    const describe = (verb: string, names: readonly string[], types: ReadonlyMap<string, string>): string[] =>
      names.map((endpoint) => `${executable} ${verb} ${endpoint} as ${String(types.get(endpoint))}`);
    lines.push(
      ...describe('publishes', publishing, graph.topics()),
      ...describe('subscribes to', subscribing, graph.topics()),
      ...describe('serves', services, graph.services()),
    );
  }
  return lines;
}

/** One line for each topic, service and action that the nodes on these benches really create. */
export async function describeEndpoints(
  nodes: readonly NodeDefinition[],
  benches: readonly Bench[],
): Promise<string[]> {
  const lines: string[] = [];
  for (const bench of benches) {
    const runtime = await Runtime.create({ backend: 'embedded', onLog: () => undefined });
    try {
      lines.push(...(await describeBench(runtime, bench, nodes)));
    } finally {
      await runtime.stop();
    }
  }
  return lines;
}
