import { afterTest } from './after-test.js';
import { EventLog } from './event-log.js';

// Only the shape of the runtime is named here, because its own tests use this package.
interface TestRuntime {
  add(definition: unknown, parameters: unknown): Promise<unknown>;
  createNode(name: string): {
    subscribe(type: unknown, topic: string, onMessage: (message: unknown) => void): unknown;
  };
  start(): Promise<void>;
  stop(): Promise<void>;
}

interface StartedNodes {
  runtime: TestRuntime;
  /** A node for the test's own calls. */
  user: ReturnType<TestRuntime['createNode']>;
  logs: EventLog<string>;
  listen: (type: unknown, topic: string, pick?: (message: unknown) => unknown) => EventLog<unknown>;
}

/** Runs nodes on the embedded back end until the test ends. */
export async function startNodes(
  runtimes: { create(options: object): Promise<TestRuntime> },
  ...nodes: [definition: unknown, parameters: unknown][]
): Promise<StartedNodes> {
  const logs = new EventLog<string>();
  const runtime = await runtimes.create({
    backend: 'embedded',
    onLog: ({ text }: { text: string }) => logs.record(text),
  });
  afterTest(() => runtime.stop());
  for (const [definition, parameters] of nodes) await runtime.add(definition, parameters);
  const user = runtime.createNode('user');
  await runtime.start();
  const listen: StartedNodes['listen'] = (type, topic, pick = (message) => message) => {
    const log = new EventLog<unknown>();
    user.subscribe(type, topic, (message) => log.record(pick(message)));
    return log;
  };
  return { runtime, user, logs, listen };
}
