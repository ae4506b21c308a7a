import { setTimeout as delay } from 'node:timers/promises';
import { hasCode, isLate, lateCommandError, type StallWatch } from '@taxelkit/foundation/internal';
import {
  splitTypeName,
  type ActionType,
  type MessageType,
  type ServiceType,
} from '@taxelkit/ros-interfaces/internal';
import type { LogWriter } from '../../node/logger.js';
import { completeQos, type Qos } from '../../qos.js';
import type {
  Arrival,
  BackendNode,
  BackendPublisher,
  CdrHandler,
  Closable,
  GoalChannel,
  GoalExecutor,
  GoalOutcome,
  ReceiverOptions,
  ServiceHandler,
} from '../backend.js';
import { findInterfaceFile } from './ament-index.js';
import { takeBacklog } from './backlog.js';
import { lateArrival, lateName, MARKER_TYPE } from './late-commands.js';
import {
  DURABILITY_CODES,
  RELIABILITY_CODES,
  type RclAddon,
  type RclClient,
  type RclNode,
  type Rclnodejs,
  type RclPublisher,
  type RclTypeClass,
} from './rclnodejs-api.js';
import { withPlainArrays } from './plain-arrays.js';
import { sendGoal, serveAction } from './ros-actions.js';
import { RosDiscovery } from './ros-discovery.js';

const KEEP_LAST = 1;
/** How long a closing publisher waits for its last message to be acknowledged. */
const FLUSH_TIMEOUT_NS = 100_000_000n;
const DISCOVERY_POLL_MS = 10;
/** Clients are kept for the next call, because a new one must first be discovered. */
const MAX_IDLE_CLIENTS = 64;

/** Stands in for the class that rclnodejs would generate, so topics work without that step. */
function rawTypeClass(typeName: string): RclTypeClass {
  findInterfaceFile(typeName);
  const { rosPackage, kind, name } = splitTypeName(typeName);
  return Object.assign(() => undefined, {
    type: () => ({ pkgName: rosPackage, subFolder: kind, interfaceName: name }),
  });
}

export class RosBackendNode implements BackendNode {
  readonly discovery: RosDiscovery;
  readonly #rcl: Rclnodejs;
  readonly #addon: RclAddon;
  readonly #node: RclNode;
  readonly #stalls: StallWatch;
  readonly #publishers = new Set<RclPublisher>();
  readonly #idleClients: { key: string; client: RclClient }[] = [];
  readonly #closed = new AbortController();

  constructor(rcl: Rclnodejs, addon: RclAddon, node: RclNode, stalls: StallWatch) {
    this.#stalls = stalls;
    this.#rcl = rcl;
    this.#addon = addon;
    this.#node = node;
    this.discovery = new RosDiscovery(node);
  }

  readonly writeLog: LogWriter = (level, text) => this.#node.getLogger()[level](text);

  createPublisher(
    type: MessageType,
    topic: string,
    qos: Qos,
    { forwards } = { forwards: false },
  ): BackendPublisher {
    const publisher = this.#openPublisher(type, topic, qos);
    if (!forwards) return publisher;
    // It is made now, because it must have found its subscribers by the time that it is needed.
    const latePublisher = this.#openPublisher(type, lateName(topic), { ...qos, durability: 'volatile' });
    const isLateCommand = (arrival: Arrival | undefined): boolean =>
      arrival !== undefined && isLate(arrival.arrivedMs) && this.#node.countSubscribers(lateName(topic)) > 0;
    return {
      publish: (cdr, arrival) => (isLateCommand(arrival) ? latePublisher : publisher).publish(cdr),
      subscriptionCount: () => publisher.subscriptionCount(),
      close: () => [publisher, latePublisher].forEach((each) => each.close()),
    };
  }

  subscribe(
    type: MessageType,
    topic: string,
    qos: Qos,
    onCdr: CdrHandler,
    { isCommand }: ReceiverOptions = {},
  ): Closable {
    const arrivalNow = this.#watchArrivals();
    const subscriptions = [this.#openSubscription(type, topic, qos, (cdr) => onCdr(cdr, arrivalNow()))];
    if (isCommand === true)
      subscriptions.push(
        this.#openSubscription(type, lateName(topic), qos, (cdr) => onCdr(cdr, lateArrival())),
      );
    return { close: () => subscriptions.forEach((each) => each.close()) };
  }

  createService(
    type: ServiceType,
    name: string,
    handle: ServiceHandler,
    { isCommand, judgesAge }: ReceiverOptions = {},
  ): Closable {
    const arrivalNow = this.#watchArrivals();
    const parts = [this.#openService(type, name, (request) => handle(request, arrivalNow()))];
    if (isCommand === true) parts.push(this.#openPublisher(MARKER_TYPE, lateName(name), completeQos()));
    if (judgesAge === true)
      parts.push(this.#openService(type, lateName(name), (request) => handle(request, lateArrival())));
    return { close: () => parts.forEach((each) => each.close()) };
  }

  async callService(
    type: ServiceType,
    name: string,
    request: unknown,
    signal: AbortSignal,
    arrival?: Arrival,
  ): Promise<unknown> {
    const { typeName } = type;
    const key = `${typeName} ${name}`;
    let client = this.#takeIdleClient(key);
    if (client === undefined) {
      findInterfaceFile(typeName);
      client = this.#node.createClient(typeName, name);
    }
    try {
      while (!client.isServiceServerAvailable()) await delay(DISCOVERY_POLL_MS, undefined, { signal });
      if (!this.#isLateCommand(name, arrival))
        return await client.sendRequestAsync(withPlainArrays(request), { signal });
      const takesLate = this.#node
        .getServiceNamesAndTypes()
        .some((service) => service.name === lateName(name));
      if (!takesLate) throw lateCommandError();
      return await this.callService(type, lateName(name), request, signal);
    } finally {
      this.#keepIdleClient(key, client);
    }
  }

  createActionServer({ typeName }: ActionType, name: string, execute: GoalExecutor): Closable {
    findInterfaceFile(typeName);
    const arrivalNow = this.#watchArrivals();
    return serveAction(this.#rcl, this.#node, typeName, name, (goal, channel) =>
      execute(goal, channel, arrivalNow()),
    );
  }

  async sendGoal(
    { typeName }: ActionType,
    name: string,
    goal: unknown,
    channel: GoalChannel,
    arrival?: Arrival,
  ): Promise<GoalOutcome> {
    findInterfaceFile(typeName);
    return sendGoal(this.#rcl, this.#node, { typeName, name, goal, arrival }, channel, this.#closed.signal);
  }

  /** Gives the last messages time to arrive. The node must not be used afterwards. */
  flush(): void {
    this.#closed.abort();
    for (const publisher of this.#publishers) publisher.waitForAllAcked(FLUSH_TIMEOUT_NS);
  }

  #openPublisher({ typeName }: MessageType, topic: string, qos: Qos): BackendPublisher {
    const publisher = this.#node.createPublisher(rawTypeClass(typeName), topic, { qos: this.#toRclQos(qos) });
    this.#publishers.add(publisher);
    return {
      publish: (cdr) => publisher.publish(Buffer.from(cdr.buffer, cdr.byteOffset, cdr.byteLength)),
      subscriptionCount: () => publisher.subscriptionCount,
      close: () => {
        this.#publishers.delete(publisher);
        this.#node.destroyPublisher(publisher);
      },
    };
  }

  #openSubscription(
    { typeName }: MessageType,
    topic: string,
    qos: Qos,
    onCdr: (cdr: Uint8Array) => void,
  ): Closable {
    const options = { qos: this.#toRclQos(qos), isRaw: true } as const;
    const subscription = this.#node.createSubscription(rawTypeClass(typeName), topic, options, (cdr) => {
      onCdr(cdr);
      takeBacklog(this.#addon, subscription, onCdr);
    });
    return { close: () => this.#node.destroySubscription(subscription) };
  }

  #openService(type: ServiceType, name: string, handle: (request: unknown) => Promise<unknown>): Closable {
    findInterfaceFile(type.typeName);
    let isOpen = true;
    // ROS has no way to refuse a request: rclnodejs sends nothing for undefined, and the caller times out.
    // Many callers have no timeout, so a command that was only too late gets an empty answer.
    const answerTo = (error: unknown): unknown =>
      hasCode(error, 'COMMAND_EXPIRED') ? type.response.defaults() : undefined;
    const service = this.#node.createService(type.typeName, name, async (request) => {
      const response = await handle(request).catch(answerTo);
      return isOpen ? withPlainArrays(response) : undefined;
    });
    return {
      close: () => {
        isOpen = false;
        this.#node.destroyService(service);
      },
    };
  }

  /** For a receiver that is made now. Nothing can have waited for it longer than it has existed. */
  #watchArrivals(): () => Arrival {
    const madeMs = performance.now();
    return () => ({ arrivedMs: Math.max(madeMs, this.#stalls.arrivedMs()) });
  }

  #isLateCommand(service: string, arrival: Arrival | undefined): boolean {
    return (
      arrival !== undefined && isLate(arrival.arrivedMs) && this.#node.countPublishers(lateName(service)) > 0
    );
  }

  #takeIdleClient(key: string): RclClient | undefined {
    const index = this.#idleClients.findIndex((idle) => idle.key === key);
    if (index < 0) return undefined;
    const [idle] = this.#idleClients.splice(index, 1);
    return idle?.client;
  }

  #keepIdleClient(key: string, client: RclClient): void {
    this.#idleClients.push({ key, client });
    if (this.#idleClients.length <= MAX_IDLE_CLIENTS) return;
    const oldest = this.#idleClients.shift();
    if (oldest !== undefined && !this.#closed.signal.aborted) this.#node.destroyClient(oldest.client);
  }

  #toRclQos({ depth, reliability, durability }: Qos): object {
    return new this.#rcl.QoS(KEEP_LAST, depth, RELIABILITY_CODES[reliability], DURABILITY_CODES[durability]);
  }
}
