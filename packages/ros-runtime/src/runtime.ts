import { setTimeout as delay } from 'node:timers/promises';
import { TaxelkitError, type Logger } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import type { z } from 'zod';
import type { Backend, BackendKind, Closable } from './backends/backend.js';
import { chooseBackend } from './backends/choose-backend.js';
import { EmbeddedBackend } from './backends/embedded/embedded-backend.js';
import { RosBackend } from './backends/ros/ros-backend.js';
import { LocalGraph, type PublisherTap, type PublishObserver } from './graph/local-graph.js';
import { TypeRegistry } from './graph/type-registry.js';
import { NodeNames } from './names.js';
import { Lifecycle } from './node/lifecycle.js';
import { consoleLogWriter, createLogger, type LogLevel, type LogWriter } from './node/logger.js';
import type { NodeDefinition } from './node/node-definition.js';
import { RosNode } from './node/ros-node.js';
import { serveParameters } from './parameters/parameter-services.js';
import { ParameterStore, type ResolvedParameters } from './parameters/parameter-store.js';
import { describeUnusedAssignments, resolveParameters } from './parameters/resolve-parameters.js';
import { parseRosArguments, type RosArguments } from './parameters/ros-arguments.js';

/** `ros2 launch` sends SIGTERM five seconds after SIGINT, so stopping must be over by then. */
const STOP_TIMEOUT_MS = 4000;

const NO_PARAMETERS: ResolvedParameters = {
  values: {},
  valuesByName: new Map(),
  givenNames: [],
  root: {},
  findIssues: () => [],
};

export interface RuntimeOptions {
  /** By default the environment decides; see `chooseBackend`. */
  backend?: BackendKind;
  /** What follows `--ros-args` on a command line. */
  rosArguments?: readonly string[];
  /** Takes the log lines that would go to standard error and `/rosout`. */
  onLog?: (entry: { level: LogLevel; loggerName: string; text: string }) => void;
}

/** The nodes of one process: add them, start them together, stop them together. */
export class Runtime {
  /** Settles once everything has stopped. It rejects with the error, if a node failed. */
  readonly finished: Promise<void>;
  /** True once every node has started, and false if the runtime stopped first. */
  readonly started: Promise<boolean>;
  readonly #backend: Backend;
  readonly #localGraph = new LocalGraph();
  readonly #types = new TypeRegistry((typeName) => this.#backend.readInterfaceSource(typeName));
  readonly #rosArguments: RosArguments;
  readonly #onLog: RuntimeOptions['onLog'];
  readonly #nodes: { node: RosNode; lifecycle: Lifecycle }[] = [];
  readonly #stopping = new AbortController();
  readonly #closed = new AbortController();
  /** The names of the nodes that were added from a definition, and have not come to an end. */
  readonly #unfinished = new Set<string>();
  #onStarted = (): void => undefined;
  readonly #failures: unknown[] = [];

  static async create(options: RuntimeOptions = {}): Promise<Runtime> {
    const rosArguments = await parseRosArguments(options.rosArguments ?? []);
    const kind = options.backend ?? chooseBackend().kind;
    const backend = kind === 'ros' ? await RosBackend.open(rosArguments.forRcl) : new EmbeddedBackend();
    return new Runtime(backend, rosArguments, options.onLog);
  }

  private constructor(backend: Backend, rosArguments: RosArguments, onLog: RuntimeOptions['onLog']) {
    this.#backend = backend;
    this.#rosArguments = rosArguments;
    this.#onLog = onLog;
    const stopRequested = new Promise((resolve) => this.#stopping.signal.addEventListener('abort', resolve));
    this.finished = stopRequested.then(() => this.#shutDown());
    this.started = new Promise((resolve) => {
      this.#onStarted = () => resolve(true);
      this.#stopping.signal.addEventListener('abort', () => resolve(false));
    });
    // A caller need not wait for `finished`, so its rejection must not count as unhandled.
    this.finished.catch(() => undefined);
  }

  get backendKind(): BackendKind {
    return this.#backend.kind;
  }

  get isStopping(): boolean {
    return this.#stopping.signal.aborted;
  }

  /** The topics that nodes in this process publish, by their full names. */
  publishedTopics(): Map<string, MessageType> {
    return this.#localGraph.publishedTopics();
  }

  subscribedTopics(): string[] {
    return this.#localGraph.subscribedTopics();
  }

  /** Shows `tap` each message that a node in this process publishes, before it is sent. It must not throw. */
  tapPublishers(tap: PublisherTap): Closable {
    const observe: PublishObserver = ({ name, type }, cdr) => tap(name, type, cdr);
    this.#localGraph.observers.add(observe);
    return { close: () => this.#localGraph.observers.delete(observe) };
  }

  /** What the latched publishers in this process keep for late subscribers of a topic. */
  latchedMessages(topic: string): Uint8Array[] {
    return this.#localGraph.latchedMessages(topic);
  }

  /**
   * Checks a node's parameters and wires it. The command line wins over the values given here.
   * A name here that the node does not have is refused.
   */
  async add<Schema extends z.ZodObject, Handle>(
    definition: NodeDefinition<Schema, Handle>,
    parameters: Partial<z.input<Schema>> = {},
  ): Promise<Handle> {
    const names = new NodeNames(definition.name, this.#rosArguments.remapRules);
    const resolved = resolveParameters(definition, names, parameters, this.#rosArguments.assignments);
    this.#unfinished.add(names.fullName);
    return definition.setup(this.#createNode(names, resolved), resolved.values as z.output<Schema>);
  }

  /** Warns about parameters on the command line that none of these nodes takes. */
  warnAboutUnusedParameters(definitions: readonly NodeDefinition[]): void {
    const { remapRules, assignments } = this.#rosArguments;
    const nodes = definitions.map((definition) => ({
      definition,
      names: new NodeNames(definition.name, remapRules),
    }));
    const logger = this.#createLogger('taxelkit', consoleLogWriter('taxelkit'));
    for (const warning of describeUnusedAssignments(nodes, assignments)) logger.warn(warning);
  }

  /** A node for the program's own use. It takes no parameters, and no remapping applies to it. */
  createNode(name: string): RosNode {
    return this.#createNode(new NodeNames(name, []), NO_PARAMETERS);
  }

  /** Lets data flow. If a node cannot start, everything stops and its error is thrown. */
  async start(): Promise<void> {
    try {
      await Promise.all(this.#nodes.map(({ lifecycle }) => lifecycle.start()));
      this.#onStarted();
    } catch (error) {
      // A start that a stop interrupted has not failed.
      if (!this.isStopping) this.fail(error);
      await this.finished;
    }
  }

  /** Stops every node, then the back end. Calling it again does no harm. See `finished` for failures. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.finished.catch(() => undefined);
  }

  fail(error: unknown): void {
    this.#failures.push(error);
    this.#stopping.abort();
  }

  #createNode(names: NodeNames, resolved: ResolvedParameters): RosNode {
    if (this.isStopping) throw new TaxelkitError('STOPPED', `Stopped before ${names.name} was added`);
    if (this.#localGraph.nodes().includes(names.fullName)) {
      throw new TaxelkitError(
        'NODE_TAKEN',
        `Two nodes are named ${names.fullName}; remap one with -r NODE:__node:=NAME`,
      );
    }
    const backend = this.#backend.createNode(names);
    const parameters = new ParameterStore(resolved);
    const lifecycle = new Lifecycle((error) => this.fail(error));
    const node = new RosNode({
      names,
      backendKind: this.backendKind,
      backend,
      lifecycle,
      localGraph: this.#localGraph,
      types: this.#types,
      logger: this.#createLogger(names.loggerName, backend.writeLog),
      useSimTime: resolved.values.use_sim_time === true,
      givenParameters: resolved.givenNames,
      closedSignal: this.#closed.signal,
      onEnd: () => {
        this.#unfinished.delete(names.fullName);
        if (this.#unfinished.size === 0) void this.stop();
      },
    });
    this.#nodes.push({ node, lifecycle });
    this.#localGraph.addNode(names.fullName);
    this.#localGraph.parameterStores.set(names.fullName, parameters);
    serveParameters(node, backend, parameters);
    return node;
  }

  #createLogger(loggerName: string, writeLog: LogWriter): Logger {
    const { logLevels } = this.#rosArguments;
    const threshold = logLevels.get(loggerName) ?? logLevels.get('') ?? 'info';
    const writeToConsole = consoleLogWriter(loggerName);
    return createLogger(threshold, (level, text) => {
      if (this.#onLog !== undefined) this.#onLog({ level, loggerName, text });
      else if (this.#closed.signal.aborted) writeToConsole(level, text);
      else writeLog(level, text);
    });
  }

  async #shutDown(): Promise<void> {
    // Side by side, so that a node that hangs cannot keep another from making its device safe.
    const busy = new Set(this.#nodes.map(({ node }) => node.names.name));
    const stopped = this.#nodes.map(async ({ node, lifecycle }) => {
      await lifecycle.stop(node.logger);
      busy.delete(node.names.name);
    });
    const timeUp = delay(STOP_TIMEOUT_MS, undefined, { signal: this.#closed.signal }).catch(() => undefined);
    await Promise.race([Promise.all(stopped), timeUp]);
    if (busy.size > 0) {
      const names = [...busy].join(', ');
      this.fail(new TaxelkitError('STOP_TIMEOUT', `${names} did not stop within ${STOP_TIMEOUT_MS} ms`));
    }
    this.#closed.abort();
    await this.#backend.close();
    if (this.#failures.length > 0) throw this.#failures[0];
  }
}
