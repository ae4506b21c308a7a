import {
  isLate,
  lateCommandError,
  startTicker,
  TaxelkitError,
  WarningCounter,
  type Ticker,
  type Logger,
  type TickerOptions,
} from '@taxelkit/foundation/internal';
import type { ActionType, MessageInit, MessageType, ServiceType } from '@taxelkit/ros-interfaces';
import { Clock as ClockMessage, DiagnosticArray } from '@taxelkit/standard-msgs';
import type { Arrival, BackendKind, BackendNode, Closable, GoalOutcome } from '../backends/backend.js';
import { followOnRos, type Following, type FollowOptions } from '../follow/follow-on-ros.js';
import type { Discovery } from '../graph/discovery.js';
import type { LocalGraph } from '../graph/local-graph.js';
import type { TypeRegistry } from '../graph/type-registry.js';
import { codecFor } from '../messages/codec.js';
import type { NodeNames } from '../names.js';
import type { Tuner } from '../parameters/parameter-store.js';
import type { Qos } from '../qos.js';
import { guardGoalHandler, withAnySignal, type GoalHandler } from './actions.js';
import { SimulatedClock, systemClock, type Clock } from './clock.js';
import { diagnosticStatus, type Health } from './diagnostics.js';
import { Endpoints } from './endpoints.js';
import type { Hook, Lifecycle } from './lifecycle.js';
import { normalise, withDeadline, type RequestHandler } from './services.js';

const DEFAULT_CALL_TIMEOUT_MS = 5000;
const DIAGNOSTICS_PERIOD_MS = 1000;

export interface Publisher<Message> extends Closable {
  /** After remapping. */
  readonly topic: string;
  publish(message: MessageInit<Message>): void;
  /** Publishes bytes that are already encoded. They must not be changed afterwards. */
  publishCdr(cdr: Uint8Array): void;
  subscriptionCount(): number;
}

/** A publisher for messages that come from elsewhere, as at a gateway. */
export interface Forwarder extends Closable {
  /** After remapping. */
  readonly topic: string;
  /** Publishes encoded bytes, which keep the age that they have. */
  forward(cdr: Uint8Array, arrival: Arrival): void;
  subscriptionCount(): number;
}

export interface CommandOptions {
  qos?: Partial<Qos>;
  /** The callback gets late commands too, and must move nothing for them. */
  judgesAge?: boolean;
}

export interface CallOptions {
  signal?: AbortSignal;
  /** For a request that is passed on, which then keeps the age that it has. */
  arrival?: Arrival;
}

export interface RosNodeParts {
  names: NodeNames;
  backendKind: BackendKind;
  backend: BackendNode;
  localGraph: LocalGraph;
  types: TypeRegistry;
  lifecycle: Lifecycle;
  logger: Logger;
  useSimTime: boolean;
  givenParameters?: readonly string[];
  /** Aborts when the back end closes, after which nothing may be sent to it. */
  closedSignal: AbortSignal;
  onEnd: () => void;
}

/** What a node's `setup` works with. It is the same on both back ends. */
export class RosNode {
  readonly names: NodeNames;
  /** Drivers have no use for it. It is for code that passes on whatever types the back end has. */
  readonly backendKind: BackendKind;
  readonly graph: Discovery;
  readonly types: TypeRegistry;
  readonly logger: Logger;
  /** For warnings that can recur. */
  readonly warnings: WarningCounter;
  readonly clock: Clock;
  /** The names of the parameters that the user or the program set, even if only to their defaults. */
  readonly givenParameters: ReadonlySet<string>;
  readonly #backend: BackendNode;
  readonly #localGraph: LocalGraph;
  readonly #lifecycle: Lifecycle;
  readonly #endpoints: Endpoints;
  readonly #onEnd: () => void;
  readonly #healthChecks = new Map<string, () => Health>();

  constructor({
    names,
    backendKind,
    backend,
    localGraph,
    types,
    lifecycle,
    logger,
    useSimTime,
    givenParameters,
    closedSignal,
    onEnd,
  }: RosNodeParts) {
    this.names = names;
    this.graph = backend.discovery ?? localGraph;
    this.types = types;
    this.givenParameters = new Set(givenParameters);
    this.backendKind = backendKind;
    this.#localGraph = localGraph;
    this.logger = logger;
    this.warnings = new WarningCounter(logger);
    this.#backend = backend;
    this.#lifecycle = lifecycle;
    const { warnings, stopSignal } = this;
    this.#endpoints = new Endpoints({
      names,
      backend,
      localGraph,
      types,
      warnings,
      stopSignal,
      closedSignal,
    });
    this.#onEnd = onEnd;
    this.clock = useSimTime ? this.#followClockTopic() : systemClock;
  }

  /** Aborts when the node begins to stop. */
  get stopSignal(): AbortSignal {
    return this.#lifecycle.stopSignal;
  }

  /** Takes the new values of a parameter that the schema marks as `live`. One that nothing takes cannot be set. */
  tune(name: string, tuner: Tuner): void {
    const store = this.#localGraph.parameterStores.get(this.names.fullName);
    store?.addTuner(name, tuner);
  }

  /** Runs once every node is wired. If it throws, everything stops. */
  onStart(hook: Hook): void {
    this.#lifecycle.onStart(hook);
  }

  /** Runs after timers and subscriptions have ended, while publishers still work. The last one added runs first. */
  onStop(hook: Hook): void {
    this.#lifecycle.onStop(hook);
  }

  /** For a node with one job. It begins at the start, and the process ends once every node's job is done. */
  runToEnd(job: () => Promise<void>): void {
    let running: Promise<void> | undefined;
    this.onStart(() => {
      running = job().then(this.#onEnd, (error: unknown) => {
        if (!this.stopSignal.aborted) this.fail(error);
      });
    });
    this.onStop(() => running);
  }

  /** Stops every node in order, and makes the process exit with this error. */
  fail(error: unknown): void {
    this.#lifecycle.fail(error);
  }

  createPublisher<Message>(type: MessageType<Message>, name: string, qos?: Partial<Qos>): Publisher<Message> {
    const codec = codecFor(type);
    const { send, ...publisher } = this.#endpoints.openPublisher(type, name, qos, { forwards: false });
    return {
      ...publisher,
      publishCdr: (cdr) => send(cdr),
      publish: (message) => send(codec.encode(message)),
    };
  }

  createForwarder(type: MessageType, name: string, qos?: Partial<Qos>): Forwarder {
    const { send, ...publisher } = this.#endpoints.openPublisher(type, name, qos, { forwards: true });
    return { ...publisher, forward: send };
  }

  subscribe<Message>(
    type: MessageType<Message>,
    name: string,
    onMessage: (message: Message, arrival: Arrival) => unknown,
    qos?: Partial<Qos>,
  ): Closable {
    const codec = codecFor(type);
    return this.subscribeCdr(type, name, (cdr, arrival) => onMessage(codec.decode(cdr), arrival), qos);
  }

  subscribeCdr(
    type: MessageType,
    name: string,
    onCdr: (cdr: Uint8Array, arrival: Arrival) => unknown,
    qos?: Partial<Qos>,
  ): Closable {
    return this.#endpoints.openSubscription(type, name, onCdr, qos);
  }

  /** For a topic that moves something. A command that may have waited over 250 ms is dropped and reported. */
  subscribeToCommands<Message>(
    type: MessageType<Message>,
    name: string,
    onCommand: (command: Message, arrival: Arrival) => unknown,
    { qos, judgesAge = false }: CommandOptions = {},
  ): Closable {
    const codec = codecFor(type);
    const onCdr = (cdr: Uint8Array, arrival: Arrival): unknown => {
      if (!judgesAge && isLate(arrival.arrivedMs)) throw lateCommandError();
      // Decoding is work on the command and no wait, or a long trajectory would make itself late.
      const startMs = performance.now();
      const command = codec.decode(cdr);
      return onCommand(command, { arrivedMs: arrival.arrivedMs + performance.now() - startMs });
    };
    return this.#endpoints.openSubscription(type, name, onCdr, qos, { isCommand: true });
  }

  /**
   * Subscribes without knowing the publishers' QoS. It first gets what each latched publisher keeps, and then each
   * message once, from publishers of any kind, whenever they join.
   */
  followCdr(
    type: MessageType,
    name: string,
    onCdr: (cdr: Uint8Array) => void,
    options: FollowOptions = {},
  ): Following {
    const topic = this.names.resolve(name);
    const subscribeToAll = this.#backend.subscribeToAll?.bind(this.#backend);
    if (subscribeToAll === undefined) {
      return followOnRos(
        {
          topic,
          graph: this.graph,
          localGraph: this.#localGraph,
          subscribe: (qos, hear) => this.subscribeCdr(type, name, hear, qos),
          repeat: (periodMs, onTick) => this.createTimer({ periodMs }, onTick),
        },
        onCdr,
        options,
      );
    }
    // On this back end every publisher is our own, and no message waits for another.
    const doNothing = (): void => undefined;
    if (options.othersOnly === true) return { flush: doNothing, close: doNothing };
    const guarded = this.#endpoints.guard(`A message on ${topic}`, (cdr: Uint8Array) => onCdr(cdr));
    const endpoint = this.#endpoints.subscriberEndpoint(type, topic);
    const subscription = this.#endpoints.open(endpoint, () =>
      subscribeToAll(type, topic, guarded, options.lastLatchedOnly),
    );
    return { flush: doNothing, close: () => subscription.close() };
  }

  createService<Request, Response>(
    type: ServiceType<Request, Response>,
    name: string,
    handle: RequestHandler<Request, Response>,
  ): Closable {
    return this.#endpoints.openService(type, name, handle);
  }

  /** For a service that moves or destroys something. A call that may have waited over 250 ms is refused. */
  createCommandService<Request, Response>(
    type: ServiceType<Request, Response>,
    name: string,
    handle: RequestHandler<Request, Response>,
    { judgesAge = false }: Pick<CommandOptions, 'judgesAge'> = {},
  ): Closable {
    const handleIfTimely: typeof handle = (request, arrival) => {
      if (!judgesAge && isLate(arrival.arrivedMs)) throw lateCommandError();
      return handle(request, arrival);
    };
    return this.#endpoints.openService(type, name, handleIfTimely, { isCommand: true, judgesAge });
  }

  /** The timeout includes the wait for the service to appear. */
  async callService<Request, Response>(
    type: ServiceType<Request, Response>,
    name: string,
    request: MessageInit<Request>,
    { timeoutMs = DEFAULT_CALL_TIMEOUT_MS, signal, arrival }: CallOptions & { timeoutMs?: number } = {},
  ): Promise<Response> {
    const service = this.names.resolve(name);
    const stopSignals = signal === undefined ? [this.stopSignal] : [this.stopSignal, signal];
    const response = await withDeadline(service, timeoutMs, stopSignals, (gaveUp) =>
      this.#backend.callService(type, service, normalise(type.request, request), gaveUp, arrival),
    );
    return normalise(type.response, response);
  }

  /** Every goal is accepted, but a late one is aborted at once. When the node stops, it waits for the running ones, whose signal has aborted. */
  createActionServer<Goal, Result, Feedback>(
    type: ActionType<Goal, Result, Feedback>,
    name: string,
    handle: GoalHandler<Goal, Result, Feedback>,
  ): void {
    const action = this.names.resolve(name);
    const execute = guardGoalHandler(type, handle, this.stopSignal, (error) =>
      this.#endpoints.reportFailure(`A goal for ${action}`, error),
    );
    const running = new Set<Promise<GoalOutcome>>();
    this.onStop(() => Promise.all(running));
    this.#endpoints.open({ kind: 'actions', node: this.names.fullName, name: action, type }, () =>
      this.#backend.createActionServer(type, action, (goal, channel, arrival) => {
        const outcome = execute(goal, channel, arrival).finally(() => running.delete(outcome));
        running.add(outcome);
        return outcome;
      }),
    );
  }

  /** Aborting `signal`, or stopping this node, asks the server to cancel. The outcome still comes. */
  sendGoal<Goal, Result, Feedback>(
    type: ActionType<Goal, Result, Feedback>,
    name: string,
    goal: MessageInit<Goal>,
    { signal, onFeedback, arrival }: CallOptions & { onFeedback?: (feedback: Feedback) => void } = {},
  ): Promise<GoalOutcome<Result>> {
    const cancelSignals = signal === undefined ? [this.stopSignal] : [this.stopSignal, signal];
    return withAnySignal(cancelSignals, async (cancelSignal) => {
      const action = this.names.resolve(name);
      if (cancelSignal.aborted) throw new TaxelkitError('STOPPED', `Cancelled before ${action} was reached`);
      const channel = {
        cancelSignal,
        onFeedback: this.#endpoints.guard(`Feedback from ${action}`, (feedback: unknown) =>
          onFeedback?.(normalise(type.feedback, feedback)),
        ),
      };
      const { status, result } = await this.#backend.sendGoal(
        type,
        action,
        normalise(type.goal, goal),
        channel,
        arrival,
      );
      return { status, result: normalise(type.result, result) };
    });
  }

  /** Ticks without drift from start to stop. It follows real time even with `use_sim_time`, as devices do. */
  createTimer(options: TickerOptions, onTick: () => unknown): Ticker {
    let { periodMs } = options;
    let ticker: Ticker | undefined;
    let isStopped = false;
    const stop = (): void => {
      isStopped = true;
      ticker?.stop();
      this.stopSignal.removeEventListener('abort', stop);
    };
    this.stopSignal.addEventListener('abort', stop);
    const guarded = this.#endpoints.guard('A timer', onTick);
    this.onStart(() => {
      if (!isStopped) ticker = startTicker({ ...options, periodMs }, () => guarded());
    });
    const setPeriod = (newPeriodMs: number): void => {
      periodMs = newPeriodMs;
      ticker?.setPeriod(newPeriodMs);
    };
    return { stop, setPeriod };
  }

  /** Adds one entry to `/diagnostics`. `check` is called once a second. */
  reportHealth(part: string, check: () => Health): void {
    if (this.#healthChecks.size === 0) this.#startDiagnostics();
    this.#healthChecks.set(part, check);
  }

  #startDiagnostics(): void {
    const publisher = this.createPublisher(DiagnosticArray, '/diagnostics');
    this.createTimer({ periodMs: DIAGNOSTICS_PERIOD_MS }, () => {
      const status = [...this.#healthChecks].map(([part, check]) =>
        diagnosticStatus(this.names.fullName, part, check()),
      );
      publisher.publish({ header: { stamp: this.clock.now() }, status });
    });
  }

  #followClockTopic(): Clock {
    const clock = new SimulatedClock();
    const latestOnly = { depth: 1, reliability: 'best_effort' } as const;
    this.subscribe(ClockMessage, '/clock', (message) => clock.set(message.clock), latestOnly);
    return clock;
  }
}
