import { setTimeout as delay } from 'node:timers/promises';
import { splitTypeName, type ActionType, type MessageType, type ServiceType } from '@taxelkit/ros-interfaces';
import type { LogWriter } from '../../node/logger.js';
import type { Qos } from '../../qos.js';
import type {
  BackendNode,
  BackendPublisher,
  Closable,
  GoalChannel,
  GoalExecutor,
  GoalOutcome,
  ServiceHandler,
} from '../backend.js';
import { findInterfaceFile } from './ament-index.js';
import { takeBacklog } from './backlog.js';
import {
  DURABILITY_CODES,
  RELIABILITY_CODES,
  type RclAddon,
  type RclClient,
  type RclNode,
  type Rclnodejs,
  type RclPublisher,
  type RclSubscription,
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
  readonly #publishers = new Set<RclPublisher>();
  readonly #idleClients: { key: string; client: RclClient }[] = [];
  readonly #closed = new AbortController();

  constructor(rcl: Rclnodejs, addon: RclAddon, node: RclNode) {
    this.#rcl = rcl;
    this.#addon = addon;
    this.#node = node;
    this.discovery = new RosDiscovery(node);
  }

  readonly writeLog: LogWriter = (level, text) => this.#node.getLogger()[level](text);

  createPublisher({ typeName }: MessageType, topic: string, qos: Qos): BackendPublisher {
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

  subscribe({ typeName }: MessageType, topic: string, qos: Qos, onCdr: (cdr: Uint8Array) => void): Closable {
    const options = { qos: this.#toRclQos(qos), isRaw: true } as const;
    const subscription = this.#node.createSubscription(rawTypeClass(typeName), topic, options, (cdr) => {
      onCdr(cdr);
      takeBacklog(this.#addon, subscription as RclSubscription, onCdr);
    });
    return { close: () => this.#node.destroySubscription(subscription) };
  }

  createService({ typeName }: ServiceType, name: string, handle: ServiceHandler): Closable {
    findInterfaceFile(typeName);
    let isOpen = true;
    // ROS has no way to refuse a request: rclnodejs sends nothing for undefined, and the caller times out.
    const service = this.#node.createService(typeName, name, async (request) => {
      const response = await handle(request).catch(() => undefined);
      return isOpen ? withPlainArrays(response) : undefined;
    });
    return {
      close: () => {
        isOpen = false;
        this.#node.destroyService(service);
      },
    };
  }

  async callService(
    { typeName }: ServiceType,
    name: string,
    request: unknown,
    signal: AbortSignal,
  ): Promise<unknown> {
    const key = `${typeName} ${name}`;
    let client = this.#takeIdleClient(key);
    if (client === undefined) {
      findInterfaceFile(typeName);
      client = this.#node.createClient(typeName, name);
    }
    try {
      while (!client.isServiceServerAvailable()) await delay(DISCOVERY_POLL_MS, undefined, { signal });
      return await client.sendRequestAsync(withPlainArrays(request), { signal });
    } finally {
      this.#keepIdleClient(key, client);
    }
  }

  createActionServer({ typeName }: ActionType, name: string, execute: GoalExecutor): Closable {
    findInterfaceFile(typeName);
    return serveAction(this.#rcl, this.#node, typeName, name, execute);
  }

  async sendGoal(
    { typeName }: ActionType,
    name: string,
    goal: unknown,
    channel: GoalChannel,
  ): Promise<GoalOutcome> {
    findInterfaceFile(typeName);
    return sendGoal(this.#rcl, this.#node, { typeName, name, goal }, channel, this.#closed.signal);
  }

  /** Gives the last messages time to arrive. The node must not be used afterwards. */
  flush(): void {
    this.#closed.abort();
    for (const publisher of this.#publishers) publisher.waitForAllAcked(FLUSH_TIMEOUT_NS);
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
