import { describeError } from '@taxelkit/foundation/internal';
import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Client } from '../server/client.js';
import { Feed, type FeedOptions } from './feed.js';
import type { Gateway, RequestId } from './gateway.js';
import type { Listening } from './shared-subscriptions.js';
import { typeOfTopic } from './topic-type.js';

interface Subscription {
  feed: Feed;
  listening: Listening;
  requests: Map<RequestId, FeedOptions>;
}

function mergeOptions(first: FeedOptions, second: FeedOptions): FeedOptions {
  return {
    throttleMs: Math.min(first.throttleMs, second.throttleMs),
    queueLength: Math.max(first.queueLength, second.queueLength),
    encoding: first.encoding.precedence > second.encoding.precedence ? first.encoding : second.encoding,
  };
}

function applyRequests({ feed, requests }: Subscription): void {
  feed.setOptions([...requests.values()].reduce(mergeOptions));
}

/** The topics that one client hears, under its own spelling. Its ids for one topic merge into one feed. */
export class ClientSubscriptions {
  readonly #gateway: Gateway;
  readonly #client: Client;
  readonly #topics = new Map<string, Subscription>();

  constructor(gateway: Gateway, client: Client) {
    this.#gateway = gateway;
    this.#client = client;
    client.closedSignal.addEventListener('abort', () => {
      for (const topic of this.#topics.keys()) this.unsubscribe(topic, undefined);
    });
  }

  /** A new id gets the latched messages. A known one only has its options replaced. */
  subscribe(topic: string, typeName: string, id: RequestId, options: FeedOptions): void {
    const { node, guard } = this.#gateway;
    guard.admit('subscribe', topic, () => {
      const type = typeOfTopic(node, topic, typeName);
      const existing = this.#topics.get(topic);
      const isNewId = existing?.requests.has(id) !== true;
      if (isNewId) guard.requireRoom('max_subscriptions', this.#requestCount());
      const subscription = existing ?? this.#open(topic, type, options);
      subscription.requests.set(id, options);
      applyRequests(subscription);
      if (existing !== undefined && isNewId) existing.listening.replayLatched();
    });
  }

  /** Without an id, all of the topic's ids leave. False if the client does not hear the topic. */
  unsubscribe(topic: string, id: RequestId): boolean {
    const subscription = this.#topics.get(topic);
    if (subscription === undefined) return false;
    subscription.requests.delete(id);
    if (id !== undefined && subscription.requests.size > 0) {
      applyRequests(subscription);
      return true;
    }
    subscription.feed.close();
    subscription.listening.close();
    return this.#topics.delete(topic);
  }

  #requestCount(): number {
    return [...this.#topics.values()].reduce((sum, { requests }) => sum + requests.size, 0);
  }

  #open(topic: string, type: MessageType, options: FeedOptions): Subscription {
    const { node, subscriptions } = this.#gateway;
    const feed = new Feed(this.#client, options, (error) =>
      node.warnings.warn(`encode ${topic}`, `Cannot pass on ${topic}: ${describeError(error)}`),
    );
    try {
      const listening = subscriptions.listen(topic, type, feed);
      const subscription = { feed, listening, requests: new Map<RequestId, FeedOptions>() };
      this.#topics.set(topic, subscription);
      return subscription;
    } catch (error) {
      feed.close();
      throw error;
    }
  }
}
