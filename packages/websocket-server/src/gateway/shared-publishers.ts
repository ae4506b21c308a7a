import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Arrival, Closable, Forwarder, RosNode } from '@taxelkit/ros-runtime/internal';
import type { Client } from '../server/client.js';
import { typeOfTopic } from './topic-type.js';

const VOLATILE_QOS = { depth: 100 };
const LATCHED_QOS = { durability: 'transient_local', depth: 1 } as const;
/** A publisher outlives its last client by this much, so that "publish and leave" still arrives. */
const LINGER_MS = 2000;
const MAX_LINGERING = 256;

interface SharedPublisher {
  publisher: Forwarder;
  type: MessageType;
  /** The client whose message it latches. Undefined for a volatile one. */
  owner: Client | undefined;
  userCount: number;
  linger?: NodeJS.Timeout;
}

export interface Advertisement extends Closable {
  readonly type: MessageType;
  readonly isLatched: boolean;
  forward(cdr: Uint8Array, arrival: Arrival): void;
}

/** All clients of a topic share one volatile publisher. A client that latches has its own, which keeps its message. */
export class SharedPublishers {
  readonly #node: RosNode;
  readonly #publishers = new Set<SharedPublisher>();

  constructor(node: RosNode) {
    this.#node = node;
  }

  /** Volatile unless `isLatched`, so that a command is never replayed to a driver that starts later. */
  advertise(client: Client, name: string, typeName: string, isLatched: boolean): Advertisement {
    const topic = this.#node.names.resolve(name);
    if (typeName !== '') this.#closeIdleOfOtherType(topic, this.#node.types.message(typeName));
    const type = typeOfTopic(this.#node, name, typeName);
    const owner = isLatched ? client : undefined;
    const shared = this.#find(topic, owner) ?? {
      publisher: this.#node.createForwarder(type, name, isLatched ? LATCHED_QOS : VOLATILE_QOS),
      type,
      owner,
      userCount: 0,
    };
    this.#publishers.add(shared);
    clearTimeout(shared.linger);
    shared.owner = owner;
    shared.userCount += 1;
    return {
      type,
      isLatched,
      forward: (cdr, arrival) => shared.publisher.forward(cdr, arrival),
      close: () => this.#release(shared),
    };
  }

  #publishersOf(topic: string): SharedPublisher[] {
    return [...this.#publishers].filter(({ publisher }) => publisher.topic === topic);
  }

  #find(topic: string, owner: Client | undefined): SharedPublisher | undefined {
    const candidates = this.#publishersOf(topic);
    const own = candidates.find((shared) => shared.owner === owner);
    if (own !== undefined || owner === undefined) return own;
    // A client that reconnects takes over its lingering publisher, so its new message replaces its old one.
    return candidates.find((shared) => shared.owner !== undefined && shared.userCount === 0);
  }

  /** A publisher that only lingers must not hold its topic to the old type. */
  #closeIdleOfOtherType(topic: string, type: MessageType): void {
    for (const shared of this.#publishersOf(topic)) {
      if (shared.userCount === 0 && shared.type !== type) this.#close(shared);
    }
  }

  #release(shared: SharedPublisher): void {
    shared.userCount -= 1;
    if (shared.userCount > 0) return;
    if (this.#publishers.size > MAX_LINGERING) this.#close(shared);
    else shared.linger = setTimeout(() => this.#close(shared), LINGER_MS).unref();
  }

  #close(shared: SharedPublisher): void {
    clearTimeout(shared.linger);
    shared.publisher.close();
    this.#publishers.delete(shared);
  }
}
