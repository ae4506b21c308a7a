import { describeError, type Ticker } from '@taxelkit/foundation/internal';
import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Gateway } from '../gateway/gateway.js';
import { Listing, type Changes } from './listing.js';
import { CDR } from './wire.js';

const GRAPH_CHECK_PERIOD_MS = 250;

export type CatalogWatcher = (channels: Changes, services: Changes) => void;

const isEmpty = ({ removed, added }: Changes): boolean => removed.length === 0 && added.length === 0;

function describeSchema({ typeName, definition }: MessageType): object {
  return { encoding: CDR, schemaName: typeName, schemaEncoding: 'ros2msg', schema: definition };
}

/** The channels and services that clients are offered. It follows the graph while any client is connected. */
export class Catalog {
  readonly channels: Listing;
  readonly services: Listing;
  readonly #gateway: Gateway;
  readonly #watchers = new Set<CatalogWatcher>();
  #graphCheck: Ticker | undefined;

  constructor(gateway: Gateway) {
    this.#gateway = gateway;
    const { types } = gateway.node;
    this.channels = new Listing((id, topic, typeName) =>
      this.#unlessUnreadable(topic, () => ({ id, topic, ...describeSchema(types.message(typeName)) })),
    );
    this.services = new Listing((id, name, type) =>
      this.#unlessUnreadable(name, () => {
        const { request, response } = types.service(type);
        return { id, name, type, request: describeSchema(request), response: describeSchema(response) };
      }),
    );
  }

  /** Brings the listings up to date, and from then on tells `watcher` what changes, until `signal` aborts. */
  watch(watcher: CatalogWatcher, signal: AbortSignal): void {
    this.#update();
    this.#watchers.add(watcher);
    this.#graphCheck ??= this.#gateway.node.createTimer({ periodMs: GRAPH_CHECK_PERIOD_MS }, () =>
      this.#update(),
    );
    signal.addEventListener('abort', () => {
      this.#watchers.delete(watcher);
      if (this.#watchers.size > 0) return;
      this.#graphCheck?.stop();
      this.#graphCheck = undefined;
    });
  }

  #update(): void {
    const { node, rules } = this.#gateway;
    const topics = [...node.graph.topics()].filter(([topic]) => this.#isOffered(topic));
    const services = [...node.graph.services()].filter(([service]) => rules.allows('call', service));
    const channelChanges = this.channels.update(new Map(topics));
    const serviceChanges = this.services.update(new Map(services));
    if (isEmpty(channelChanges) && isEmpty(serviceChanges)) return;
    for (const watcher of this.#watchers) watcher(channelChanges, serviceChanges);
  }

  #isOffered(topic: string): boolean {
    const { rules, settings } = this.#gateway;
    // A client takes the definition of what it publishes from a channel.
    const isListedForPublishing = settings.topics_pub_glob !== undefined && rules.allows('publish', topic);
    const isAllowed = isListedForPublishing || rules.allows('subscribe', topic);
    return isAllowed && !this.#isLeftOnlyToUs(topic);
  }

  /** The server's own subscription keeps a topic in the graph after everyone else has left it. */
  #isLeftOnlyToUs(topic: string): boolean {
    const { graph, names } = this.#gateway.node;
    if (!this.#gateway.subscriptions.has(topic) || graph.offeredQos(topic).length > 0) return false;
    const otherNodes = graph.nodes().filter((node) => node !== names.fullName);
    return !otherNodes.some((node) => graph.nodeDetails(node).subscribing.includes(topic));
  }

  /** One type that is not installed must not cost the whole list. */
  #unlessUnreadable(name: string, describe: () => object): object | undefined {
    try {
      return describe();
    } catch (error) {
      const text = `Foxglove clients are not offered ${name}: ${describeError(error)}`;
      this.#gateway.node.warnings.warn('unreadable type', text);
      return undefined;
    }
  }
}
