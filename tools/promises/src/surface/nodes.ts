import type { Discovery, NodeDefinition, Runtime } from '@taxelkit/ros-runtime/internal';
import { freePort } from '@taxelkit/testing';
import { z } from 'zod';
import { benches, type Bench } from './benches.js';
import type { Surface, SurfaceGroup } from './compare-surface.js';

const LATE_TOPIC_POLL_MS = 20;
const LATE_TOPIC_WAIT_MS = 20_000;

/** Drops the wording, which may change, and the bounds that zod gives to every integer. */
function withoutNoise(key: string, value: unknown): unknown {
  const isSafeIntegerBound = typeof value === 'number' && Math.abs(value) === Number.MAX_SAFE_INTEGER;
  return key === 'description' || isSafeIntegerBound ? undefined : value;
}

function describeParameters({ parameters }: NodeDefinition): SurfaceGroup {
  const schema = z.toJSONSchema(parameters, { io: 'input', unrepresentable: 'any' });
  const described: Record<string, Surface> = {};
  for (const [name, shape] of Object.entries(schema.properties ?? {})) {
    const plainShape = JSON.parse(JSON.stringify(shape, withoutNoise)) as SurfaceGroup;
    described[name] = schema.required?.includes(name) ? { ...plainShape, required: true } : plainShape;
  }
  return described;
}

function describeEndpoints(graph: Discovery, nodeName: string, actions: readonly string[]): SurfaceGroup {
  const { publishing, subscribing, services } = graph.nodeDetails(`/${nodeName}`);
  const withTypes = (names: readonly string[], types: ReadonlyMap<string, string>): SurfaceGroup =>
    Object.fromEntries(names.toSorted().map((name) => [name, types.get(name)]));
  return {
    publishes: withTypes(publishing, graph.topics()),
    subscribes: withTypes(subscribing, graph.topics()),
    services: withTypes(services, graph.services()),
    actions: withTypes(actions, graph.actions()),
  };
}

async function whenTopicExists(graph: Discovery, pattern: RegExp): Promise<void> {
  const giveUpMs = performance.now() + LATE_TOPIC_WAIT_MS;
  while (![...graph.topics().keys()].some((topic) => pattern.test(topic))) {
    // The comparison then names the topic that is missing.
    if (performance.now() > giveUpMs) return;
    await new Promise((resolve) => setTimeout(resolve, LATE_TOPIC_POLL_MS));
  }
}

async function describeBench(
  runtime: Runtime,
  bench: Bench,
  definitions: readonly NodeDefinition[],
): Promise<Record<string, Surface>> {
  const { graph } = runtime.createNode('report');
  const present = definitions.filter(({ executable }) => executable in bench.nodes);
  // The graph does not say whose an action is, but nodes are added one at a time.
  const actionsByNode = new Map<NodeDefinition, string[]>();
  for (const definition of present) {
    const earlierActions = graph.actions();
    await runtime.add(definition, bench.nodes[definition.executable]);
    const newActions = [...graph.actions().keys()].filter((name) => !earlierActions.has(name));
    actionsByNode.set(definition, newActions);
  }
  await runtime.start();
  if (bench.lateTopic !== undefined) await whenTopicExists(graph, bench.lateTopic);

  const described: Record<string, Surface> = {};
  for (const [definition, actions] of actionsByNode) {
    described[definition.executable] = {
      node_name: definition.name,
      parameters: describeParameters(definition),
      ...describeEndpoints(graph, definition.name, actions),
    };
  }
  return described;
}

/** Each node's parameters, and the topics, services and actions that it really creates. */
export async function describeNodes(
  runtimes: typeof Runtime,
  definitions: readonly NodeDefinition[],
): Promise<SurfaceGroup> {
  const described: Record<string, Surface> = {};
  const xelaPort = await freePort();
  for (const bench of benches(xelaPort)) {
    const runtime = await runtimes.create({ backend: 'embedded', onLog: () => undefined });
    try {
      Object.assign(described, await describeBench(runtime, bench, definitions));
    } finally {
      await runtime.stop();
    }
  }
  const unlisted = definitions.find(({ executable }) => !(executable in described));
  if (unlisted !== undefined) throw new Error(`Put ${unlisted.executable} on a bench in benches.ts`);
  return described;
}
