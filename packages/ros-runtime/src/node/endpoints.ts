import { describeError, type WarningCounter } from '@taxelkit/foundation/internal';
import type { MessageType, ServiceType } from '@taxelkit/ros-interfaces';
import type { Arrival, BackendNode, Closable, ReceiverOptions } from '../backends/backend.js';
import type { Endpoint, LocalGraph } from '../graph/local-graph.js';
import type { TypeRegistry } from '../graph/type-registry.js';
import type { NodeNames } from '../names.js';
import { completeQos, type Qos } from '../qos.js';
import { guardHandler, type RequestHandler } from './services.js';

interface OpenPublisher extends Closable {
  topic: string;
  send: (cdr: Uint8Array, arrival?: Arrival) => void;
  subscriptionCount: () => number;
}

interface EndpointParts {
  names: NodeNames;
  backend: BackendNode;
  localGraph: LocalGraph;
  types: TypeRegistry;
  warnings: WarningCounter;
  stopSignal: AbortSignal;
  closedSignal: AbortSignal;
}

/** Opens one node's publishers, subscriptions and services on its back end, and contains their callbacks' failures. */
export class Endpoints {
  readonly #parts: EndpointParts;

  constructor(parts: EndpointParts) {
    this.#parts = parts;
  }

  openPublisher(
    type: MessageType,
    name: string,
    qos: Partial<Qos> | undefined,
    options: { forwards: boolean },
  ): OpenPublisher {
    const topic = this.#parts.names.resolve(name);
    const endpoint = {
      kind: 'publishing',
      node: this.#parts.names.fullName,
      name: topic,
      type,
      qos: completeQos(qos),
    } as const;
    const publisher = this.open(endpoint, () =>
      this.#parts.backend.createPublisher(type, topic, endpoint.qos, options),
    );
    return {
      topic,
      send: (cdr, arrival) => {
        const open = publisher.ifOpen();
        if (open === undefined) return;
        this.#parts.localGraph.notePublished(endpoint, cdr);
        open.publish(cdr, arrival);
      },
      subscriptionCount: () => {
        const matchedCount = publisher.ifOpen()?.subscriptionCount() ?? 0;
        return Math.max(0, matchedCount - this.#parts.localGraph.uninterestedCount(endpoint));
      },
      close: () => publisher.close(),
    };
  }

  openSubscription(
    type: MessageType,
    name: string,
    onCdr: (cdr: Uint8Array, arrival: Arrival) => unknown,
    qos: Partial<Qos> | undefined,
    options?: ReceiverOptions,
  ): Closable {
    const topic = this.#parts.names.resolve(name);
    const guarded = this.guard(`A message on ${topic}`, onCdr);
    const endpoint = this.subscriberEndpoint(type, topic, qos);
    return this.open(endpoint, () =>
      this.#parts.backend.subscribe(type, topic, endpoint.qos, guarded, options),
    );
  }

  openService<Request, Response>(
    type: ServiceType<Request, Response>,
    name: string,
    handle: RequestHandler<Request, Response>,
    options?: ReceiverOptions,
  ): Closable {
    const service = this.#parts.names.resolve(name);
    const guarded = guardHandler(type, handle, (error) => this.reportFailure(`A call to ${service}`, error));
    const endpoint = { kind: 'services', node: this.#parts.names.fullName, name: service, type } as const;
    return this.open(endpoint, () => this.#parts.backend.createService(type, service, guarded, options));
  }

  subscriberEndpoint(type: MessageType, topic: string, qos?: Partial<Qos>): Endpoint & { qos: Qos } {
    return {
      kind: 'subscribing',
      node: this.#parts.names.fullName,
      name: topic,
      type,
      qos: completeQos(qos),
    };
  }

  /** Lists an entity in the graph, and keeps calls away from it once closed, when rclnodejs would crash. */
  open<Entity extends Closable>(
    endpoint: Endpoint,
    create: () => Entity,
  ): Closable & { ifOpen(): Entity | undefined } {
    this.#parts.closedSignal.throwIfAborted();
    let entity: Entity | undefined = create();
    const listing = this.#parts.localGraph.addEndpoint(endpoint);
    this.#parts.types.add(endpoint.type);
    const ifOpen = (): Entity | undefined => (this.#parts.closedSignal.aborted ? undefined : entity);
    return {
      ifOpen,
      close: () => {
        listing.close();
        ifOpen()?.close();
        entity = undefined;
      },
    };
  }

  /** Wraps a callback, so that its failure is only a warning, and so that it is not called once the node stops. */
  guard<Arguments extends unknown[]>(
    what: string,
    callback: (...given: Arguments) => unknown,
  ): (...given: Arguments) => void {
    const report = (error: unknown): void => this.reportFailure(what, error);
    return (...given) => {
      try {
        const result = this.#parts.stopSignal.aborted ? undefined : callback(...given);
        if (result instanceof Promise) result.catch(report);
      } catch (error) {
        report(error);
      }
    };
  }

  reportFailure(what: string, error: unknown): void {
    this.#parts.warnings.warn(what, `${what} failed: ${describeError(error)}`);
  }
}
