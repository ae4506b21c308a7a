import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Client } from '../server/client.js';
import type { Gateway, RequestId } from './gateway.js';
import type { Advertisement } from './shared-publishers.js';

const MAX_IDS_FOR_TOPIC = 1000;

export interface AdvertiseRequest {
  topic: string;
  /** Empty for the type that the topic already has. */
  typeName: string;
  /** Undefined if the client does not say. */
  isLatched?: boolean;
}

/** The topics that one client publishes, under its own spelling. Each stays until its last id leaves. */
export class ClientAdvertisements {
  readonly #gateway: Gateway;
  readonly #client: Client;
  readonly #topics = new Map<string, Map<RequestId, Advertisement>>();

  constructor(gateway: Gateway, client: Client) {
    this.#gateway = gateway;
    this.#client = client;
    client.closedSignal.addEventListener('abort', () => {
      for (const topic of this.#topics.keys()) this.unadvertise(topic, undefined);
    });
  }

  advertise(request: AdvertiseRequest, id: RequestId): void {
    this.#gateway.guard.admit('publish', request.topic, () => this.#open(request, id));
  }

  /** Without an id, all of the topic's ids leave. False if there was nothing to end. */
  unadvertise(topic: string, id: RequestId): boolean {
    const held = this.#topics.get(topic);
    if (held === undefined) return false;
    const isAnotherIdLeft = [...held.keys()].some((heldId) => heldId !== undefined && heldId !== id);
    if (id !== undefined && isAnotherIdLeft) {
      held.get(id)?.close();
      return held.delete(id);
    }
    for (const advertisement of held.values()) advertisement.close();
    return this.#topics.delete(topic);
  }

  /** Advertises the topic if need be. `toCdr` throws for a message that does not fit the type. */
  publish(request: AdvertiseRequest, toCdr: (type: MessageType) => Uint8Array): void {
    this.#gateway.guard.admit('publish', request.topic, () => {
      const held = [...(this.#topics.get(request.topic)?.values() ?? [])];
      const matching = held.find(({ isLatched }) => isLatched === request.isLatched);
      const advertisement = matching ?? held.at(-1) ?? this.#open(request, undefined);
      advertisement.forward(toCdr(advertisement.type), this.#client.arrival);
    });
  }

  #open({ topic, typeName, isLatched = false }: AdvertiseRequest, id: RequestId): Advertisement {
    const { guard, publishers } = this.#gateway;
    const held = this.#topics.get(topic) ?? new Map<RequestId, Advertisement>();
    if (held.size === 0) guard.requireRoom('max_advertisements', this.#topics.size);
    if (held.size >= MAX_IDS_FOR_TOPIC && !held.has(id))
      throw new TaxelkitError('LIMIT_REACHED', `${topic} has reached the limit of ${MAX_IDS_FOR_TOPIC} ids`);
    const advertisement = publishers.advertise(this.#client, topic, typeName, isLatched);
    held.get(id)?.close();
    held.set(id, advertisement);
    this.#topics.set(topic, held);
    return advertisement;
  }
}
