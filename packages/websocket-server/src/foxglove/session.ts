import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageInit, MessageType } from '@taxelkit/ros-interfaces';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { ClientCalls } from '../gateway/client-calls.js';
import { ClientSubscriptions } from '../gateway/client-subscriptions.js';
import { explain } from '../gateway/explain.js';
import type { Gateway } from '../gateway/gateway.js';
import type { Client } from '../server/client.js';
import type { Conversation } from '../server/dispatcher.js';
import type { Catalog } from './catalog.js';
import { checkedCdr } from './check-cdr.js';
import { ClientChannels } from './client-channels.js';
import type { Changes, Entry } from './listing.js';
import * as wire from './wire.js';

const SUPPORTED = 'subscribe, unsubscribe, advertise and unadvertise';

const idsOf = (entries: Entry[]): number[] => entries.map(({ id }) => id);
const descriptionsOf = (entries: Entry[]): object[] => entries.map(({ description }) => description);

/** One client's conversation in Foxglove's protocol. */
export class Session implements Conversation {
  readonly #gateway: Gateway;
  readonly #catalog: Catalog;
  readonly #client: Client;
  readonly #subscriptions: ClientSubscriptions;
  readonly #clientChannels: ClientChannels;
  readonly #calls: ClientCalls;
  /** The server's channels, by the id of the client's subscription. */
  readonly #subscribed = new Map<number, Entry>();

  constructor(gateway: Gateway, catalog: Catalog, client: Client) {
    this.#gateway = gateway;
    this.#catalog = catalog;
    this.#client = client;
    this.#subscriptions = new ClientSubscriptions(gateway, client);
    this.#clientChannels = new ClientChannels(gateway, client);
    this.#calls = new ClientCalls(gateway, client);

    catalog.watch((channels, services) => {
      this.#announceChannels(channels);
      this.#announceServices(services);
    }, client.closedSignal);
    // Sent even if it is empty, because a client shows nothing before it.
    client.sendJson({ op: 'advertise', channels: descriptionsOf(catalog.channels.entries) });
    this.#announceServices({ removed: [], added: catalog.services.entries });
  }

  onJson(json: unknown): void {
    this.#attempt(() => this.#perform(wire.envelopeSchema.parse(json)));
  }

  onBinary(data: Buffer): void {
    this.#attempt(() => {
      const request = wire.readBinaryRequest(data);
      if (request.kind === 'publish') this.#clientChannels.publish(request.channelId, request.payload);
      else void this.#call(request);
    });
  }

  refuse(reason: string): void {
    this.#client.sendJson({ op: 'status', level: wire.STATUS_ERROR, message: reason });
  }

  #attempt(perform: () => void): void {
    try {
      perform();
    } catch (error) {
      this.refuse(explain(error));
    }
  }

  /** One item of a list that fails does not cost the others. */
  #perform(envelope: { op: string }): void {
    switch (envelope.op) {
      case 'subscribe':
        for (const { id, channelId } of wire.subscribeSchema.parse(envelope).subscriptions)
          this.#attempt(() => this.#subscribe(id, channelId));
        break;
      case 'unsubscribe':
        for (const id of wire.unsubscribeSchema.parse(envelope).subscriptionIds) this.#unsubscribe(id);
        break;
      case 'advertise':
        for (const channel of wire.advertiseSchema.parse(envelope).channels)
          this.#attempt(() => this.#clientChannels.advertise(channel));
        break;
      case 'unadvertise':
        for (const id of wire.unadvertiseSchema.parse(envelope).channelIds)
          this.#clientChannels.unadvertise(id);
        break;
      default:
        throw new TaxelkitError(
          'OP_UNSUPPORTED',
          `This server does not support ${envelope.op}, only ${SUPPORTED}`,
        );
    }
  }

  #subscribe(id: number, channelId: number): void {
    const channel = this.#catalog.channels.get(channelId);
    if (channel === undefined) throw new TaxelkitError('CHANNEL_UNKNOWN', `There is no channel ${channelId}`);
    if (this.#subscribed.has(id)) throw new TaxelkitError('ID_TAKEN', `The subscription id ${id} is in use`);
    if ([...this.#subscribed.values()].includes(channel))
      throw new TaxelkitError('ALREADY_SUBSCRIBED', `This client already subscribes to ${channel.name}`);
    const options = { throttleMs: 0, queueLength: 0, encoding: wire.encodingFor(id) };
    this.#subscriptions.subscribe(channel.name, channel.typeName, id, options);
    this.#subscribed.set(id, channel);
  }

  /** An unknown id is no error: clients unsubscribe from a channel after it has gone. */
  #unsubscribe(id: number): void {
    const channel = this.#subscribed.get(id);
    if (channel !== undefined) this.#subscriptions.unsubscribe(channel.name, id);
    this.#subscribed.delete(id);
  }

  async #call(request: wire.CallRequest): Promise<void> {
    const { serviceId, callId, encoding, payload } = request;
    const toRequest = (type: MessageType): MessageInit<unknown> => {
      wire.requireCdr(encoding);
      return codecFor(type).decode(checkedCdr(type, payload));
    };
    try {
      const service = this.#catalog.services.get(serviceId);
      if (service === undefined)
        throw new TaxelkitError('SERVICE_UNKNOWN', `There is no service with the id ${serviceId}`);
      const response = await this.#calls.callService(service.name, toRequest);
      const codec = codecFor(this.#gateway.node.types.service(service.typeName).response);
      this.#client.send(wire.writeResponse(request, codec.encode(response)));
    } catch (error) {
      const message = explain(error);
      this.#client.sendJson({ op: 'serviceCallFailure', serviceId, callId, message });
      // Lichtblick shows only a status.
      this.refuse(message);
    }
  }

  #announceChannels({ removed, added }: Changes): void {
    for (const [id, channel] of this.#subscribed) {
      if (removed.includes(channel)) this.#unsubscribe(id);
    }
    if (removed.length > 0) this.#client.sendJson({ op: 'unadvertise', channelIds: idsOf(removed) });
    if (added.length > 0) this.#client.sendJson({ op: 'advertise', channels: descriptionsOf(added) });
  }

  #announceServices({ removed, added }: Changes): void {
    if (removed.length > 0) this.#client.sendJson({ op: 'unadvertiseServices', serviceIds: idsOf(removed) });
    if (added.length > 0) this.#client.sendJson({ op: 'advertiseServices', services: descriptionsOf(added) });
  }
}
