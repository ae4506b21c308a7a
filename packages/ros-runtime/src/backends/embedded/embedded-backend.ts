import { EventEmitter, once } from 'node:events';
import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageType, ServiceType } from '@taxelkit/ros-interfaces';
import type { NodeNames } from '../../names.js';
import { consoleLogWriter } from '../../node/logger.js';
import {
  arrivingNow,
  typeMismatch,
  type Arrival,
  type Backend,
  type BackendNode,
  type Closable,
  type GoalExecutor,
  type ServiceHandler,
} from '../backend.js';
import { EmbeddedTopic } from './embedded-topic.js';

/** Direct calls inside one process: no socket, no broker, no discovery. */
export class EmbeddedBackend implements Backend {
  readonly kind = 'embedded';
  readonly #topics = new Map<string, EmbeddedTopic>();
  readonly #services = new Map<string, { typeName: string; handle: ServiceHandler }>();
  readonly #actions = new Map<string, { typeName: string; execute: GoalExecutor }>();
  readonly #serviceArrivals = new EventEmitter().setMaxListeners(0);

  createNode(names: NodeNames): BackendNode {
    return {
      writeLog: consoleLogWriter(names.loggerName),
      createPublisher: (type, topic, qos) => this.#topic(type, topic).addPublisher(qos),
      subscribe: (type, topic, qos, onCdr) => this.#topic(type, topic).addSubscriber(qos, onCdr),
      subscribeToAll: (type, topic, onCdr, lastLatchedOnly) =>
        this.#topic(type, topic).addSubscriberToAll(onCdr, lastLatchedOnly),
      createService: (type, service, handle) => this.#addService(type, service, handle),
      createActionServer: ({ typeName }, action, execute) => {
        if (this.#actions.has(action))
          throw new TaxelkitError('ACTION_TAKEN', `Another node already serves ${action}`);
        this.#actions.set(action, { typeName, execute });
        return { close: () => this.#actions.delete(action) };
      },
      sendGoal: async ({ typeName }, action, goal, channel, arrival = arrivingNow()) => {
        const server = this.#actions.get(action);
        if (server === undefined)
          throw new TaxelkitError('ACTION_UNAVAILABLE', `Nothing serves the action ${action}`);
        if (server.typeName !== typeName) throw typeMismatch(action, server.typeName, typeName);
        return server.execute(goal, channel, arrival);
      },
      callService: (type, service, request, signal, arrival) =>
        this.#call(type, service, request, signal, arrival),
    };
  }

  readInterfaceSource(typeName: string): never {
    throw new TaxelkitError(
      'TYPE_UNKNOWN',
      `${typeName} is unknown: without ROS there are only the common types and taxelkit's own`,
    );
  }

  close(): Promise<void> {
    this.#topics.clear();
    this.#services.clear();
    return Promise.resolve();
  }

  #topic({ typeName }: MessageType, name: string): EmbeddedTopic {
    const topic = this.#topics.get(name) ?? new EmbeddedTopic(typeName, () => this.#topics.delete(name));
    if (topic.typeName !== typeName) throw typeMismatch(name, topic.typeName, typeName);
    this.#topics.set(name, topic);
    return topic;
  }

  #addService({ typeName }: ServiceType, name: string, handle: ServiceHandler): Closable {
    if (this.#services.has(name))
      throw new TaxelkitError('SERVICE_TAKEN', `Another node already serves ${name}`);
    this.#services.set(name, { typeName, handle });
    this.#serviceArrivals.emit(name);
    return { close: () => this.#services.delete(name) };
  }

  async #call(
    { typeName }: ServiceType,
    name: string,
    request: unknown,
    signal: AbortSignal,
    arrival: Arrival | undefined,
  ): Promise<unknown> {
    let service = this.#services.get(name);
    while (service === undefined) {
      await once(this.#serviceArrivals, name, { signal });
      service = this.#services.get(name);
    }
    if (service.typeName !== typeName) throw typeMismatch(name, service.typeName, typeName);
    const sent = arrival ?? arrivingNow();
    // Messages are delivered in microtasks. Waiting for one lets those published before this call arrive first.
    await Promise.resolve();
    return service.handle(request, sent);
  }
}
