import type { ActionType, MessageType, ServiceType } from '@taxelkit/ros-interfaces';
import { isCompatible, isLatched, type Qos } from '../qos.js';
import type { Closable } from '../backends/backend.js';
import type { ParameterStore } from '../parameters/parameter-store.js';
import type { Discovery, NodeDetails, OfferedQos } from './discovery.js';

export type Endpoint = { node: string; name: string } & (
  | { kind: 'publishing' | 'subscribing'; type: MessageType; qos: Qos }
  | { kind: 'services'; type: ServiceType }
  | { kind: 'actions'; type: ActionType }
);

export type PublisherTap = (topic: string, type: MessageType, cdr: Uint8Array) => void;

type TopicEndpoint = Extract<Endpoint, { qos: Qos }>;

export type PublishObserver = (publisher: TopicEndpoint, cdr: Uint8Array) => void;

/** What the nodes of this process offer and use. */
export class LocalGraph implements Discovery {
  /** Each sees every message that these nodes publish. */
  readonly observers = new Set<PublishObserver>();
  /** Subscriptions that drop what these nodes publish. */
  readonly othersOnlyReaders = new Set<{ topic: string; qos: OfferedQos }>();
  /** By the full name of their node. */
  readonly parameterStores = new Map<string, ParameterStore>();
  readonly #nodes: string[] = [];
  readonly #endpoints = new Set<Endpoint>();
  readonly #latched = new WeakMap<Endpoint, Uint8Array[]>();

  addNode(node: string): void {
    this.#nodes.push(node);
  }

  addEndpoint(endpoint: Endpoint): Closable {
    this.#endpoints.add(endpoint);
    return { close: () => this.#endpoints.delete(endpoint) };
  }

  notePublished(publisher: TopicEndpoint, cdr: Uint8Array): void {
    for (const observe of this.observers) observe(publisher, cdr);
    if (!isLatched(publisher.qos)) return;
    const kept = this.#latched.get(publisher) ?? [];
    kept.push(cdr);
    if (kept.length > publisher.qos.depth) kept.shift();
    this.#latched.set(publisher, kept);
  }

  /** How many of the subscriptions that match this publisher drop its messages. */
  uninterestedCount({ name, qos }: TopicEndpoint): number {
    let count = 0;
    for (const reader of this.othersOnlyReaders) {
      if (reader.topic === name && isCompatible(qos, reader.qos)) count += 1;
    }
    return count;
  }

  /** What the open publishers of a topic keep for late subscribers. */
  latchedMessages(topic: string): Uint8Array[] {
    const endpoints = [...this.#endpoints].filter(({ name }) => name === topic);
    return endpoints.flatMap((endpoint) => this.#latched.get(endpoint) ?? []);
  }

  publishedTopics(): Map<string, MessageType> {
    const topics = new Map<string, MessageType>();
    for (const endpoint of this.#endpoints) {
      if (endpoint.kind === 'publishing') topics.set(endpoint.name, endpoint.type);
    }
    return topics;
  }

  topics(): Map<string, string> {
    return this.#typeNames(({ kind }) => kind === 'publishing' || kind === 'subscribing');
  }

  subscribedTopics(): string[] {
    return [...this.#typeNames(({ kind }) => kind === 'subscribing').keys()];
  }

  actions(): Map<string, string> {
    return this.#typeNames(({ kind }) => kind === 'actions');
  }

  services(): Map<string, string> {
    return this.#typeNames(({ kind }) => kind === 'services');
  }

  nodes(): string[] {
    return [...this.#nodes];
  }

  nodeDetails(node: string): NodeDetails {
    const names = (kind: Endpoint['kind']): string[] => [
      ...this.#typeNames((end) => end.node === node && end.kind === kind).keys(),
    ];
    return {
      publishing: names('publishing'),
      subscribing: names('subscribing'),
      services: names('services'),
    };
  }

  offeredQos(topic: string): OfferedQos[] {
    return [...this.#endpoints].flatMap((end) =>
      end.kind === 'publishing' && end.name === topic ? [end.qos] : [],
    );
  }

  #typeNames(matches: (endpoint: Endpoint) => boolean): Map<string, string> {
    return new Map([...this.#endpoints].filter(matches).map(({ name, type }) => [name, type.typeName]));
  }
}
