import { TaxelkitError } from '@taxelkit/foundation';
import { codecFor, fromJsonValue } from '@taxelkit/ros-runtime/internal';
import type { z } from 'zod';
import { ClientAdvertisements, type AdvertiseRequest } from '../gateway/client-advertisements.js';
import { ClientCalls } from '../gateway/client-calls.js';
import { ClientSubscriptions } from '../gateway/client-subscriptions.js';
import { explain } from '../gateway/explain.js';
import type { Gateway } from '../gateway/gateway.js';
import type { Client } from '../server/client.js';
import { encodingFor } from './encodings.js';
import type { Goals } from './goals.js';
import * as operations from './operations.js';
import type { Envelope, Id, StatusLevel } from './operations.js';
import { createServiceCaller, type ServiceCaller } from './service-calls.js';

/** The goal status for a goal that failed here, without an outcome from its action server. */
const ABORTED_BY_BRIDGE = 0;
const SUPPORTED =
  'subscribe, unsubscribe, advertise, unadvertise, publish, call_service, send_action_goal, cancel_action_goal, set_level and get_clock';

function toRequest({ topic, type, latch }: z.output<typeof operations.advertiseSchema>): AdvertiseRequest {
  return { topic, typeName: type, isLatched: latch };
}

/** A clock that never jumps, and that differs between server processes, so an old deadline means nothing to a new one. */
const serverClockMs = (): number => performance.timeOrigin + performance.now();

function requireInTime(envelope: Envelope): void {
  if (serverClockMs() > operations.deadlineSchema.parse(envelope).deadline_ms)
    throw new TaxelkitError('COMMAND_EXPIRED', 'It came after its deadline, so it was not carried out');
}

const codeOf = (error: unknown): string | undefined =>
  error instanceof TaxelkitError ? error.code : undefined;

/** One client's rosbridge conversation. */
export class Session {
  readonly #gateway: Gateway;
  readonly #goals: Goals;
  readonly #client: Client;
  readonly #subscriptions: ClientSubscriptions;
  readonly #advertisements: ClientAdvertisements;
  readonly #calls: ClientCalls;
  readonly #callService: ServiceCaller;
  #statusLevel: StatusLevel = 'error';

  constructor(gateway: Gateway, goals: Goals, client: Client) {
    this.#gateway = gateway;
    this.#goals = goals;
    this.#client = client;
    this.#subscriptions = new ClientSubscriptions(gateway, client);
    this.#advertisements = new ClientAdvertisements(gateway, client);
    this.#calls = new ClientCalls(gateway, client);
    this.#callService = createServiceCaller(gateway, this.#calls);
    client.closedSignal.addEventListener('abort', () => goals.cancelAllOf(client));
  }

  /** Operations take effect in order; only the wait for a service's answer runs alongside later ones. */
  handle(envelope: Envelope): void {
    const id = operations.idSchema.safeParse(envelope.id).data;
    try {
      this.#perform(envelope, id);
    } catch (error) {
      this.#status('error', id, `${envelope.op.slice(0, 80)}: ${explain(error)}`, codeOf(error));
    }
  }

  #perform(envelope: Envelope, id: Id): void {
    switch (envelope.op) {
      case 'subscribe':
        this.#subscribe(operations.subscribeSchema.parse(envelope), id);
        break;
      case 'unsubscribe':
        this.#unsubscribe(operations.topicSchema.parse(envelope).topic, id);
        break;
      case 'advertise':
        this.#advertisements.advertise(toRequest(operations.advertiseSchema.parse(envelope)), id);
        break;
      case 'unadvertise':
        this.#unadvertise(operations.topicSchema.parse(envelope).topic, id);
        break;
      case 'publish':
        requireInTime(envelope);
        this.#publish(operations.publishSchema.parse(envelope));
        break;
      case 'call_service':
        void this.#call(envelope, id);
        break;
      case 'send_action_goal':
        void this.#sendGoal(envelope, id);
        break;
      case 'cancel_action_goal':
        this.#cancelGoal(operations.cancelSchema.parse(envelope).action, id);
        break;
      case 'set_level':
        this.#statusLevel =
          operations.STATUS_LEVELS.find((level) => level === envelope.level) ?? this.#statusLevel;
        break;
      case 'get_clock':
        this.#client.sendJson({ op: 'clock', id, now_ms: serverClockMs() });
        break;
      default:
        throw new TaxelkitError('OP_UNSUPPORTED', `this server does not support that op, only ${SUPPORTED}`);
    }
  }

  #subscribe(operation: z.output<typeof operations.subscribeSchema>, id: Id): void {
    const { topic, type: typeName } = operation;
    this.#subscriptions.subscribe(topic, typeName, id, {
      throttleMs: operation.throttle_rate,
      queueLength: operation.queue_length,
      encoding: encodingFor(operation.compression, topic),
    });
    this.#status('info', id, `Subscribed to ${topic}`);
  }

  #unsubscribe(topic: string, id: Id): void {
    const wasSubscribed = this.#subscriptions.unsubscribe(topic, id);
    if (!wasSubscribed) this.#status('warning', id, `Not subscribed to ${topic}`);
  }

  #unadvertise(topic: string, id: Id): void {
    const wasAdvertised = this.#advertisements.unadvertise(topic, id);
    if (!wasAdvertised) this.#status('warning', id, `${topic} was not advertised`);
  }

  #publish(operation: z.output<typeof operations.publishSchema>): void {
    this.#advertisements.publish(toRequest(operation), (type) => {
      const message = fromJsonValue(type, operation.msg ?? {}, this.#gateway.node.clock.now());
      return codecFor(type).encode(message);
    });
  }

  #call(envelope: Envelope, id: Id): Promise<void> {
    return this.#respond({ op: 'service_response', id, service: envelope.service }, async () => {
      requireInTime(envelope);
      const call = operations.callSchema.parse(envelope);
      const values = this.#goals.answerCancelCall(call.service) ?? (await this.#callService(call));
      return { values };
    });
  }

  #sendGoal(envelope: Envelope, id: Id): Promise<void> {
    const response = { op: 'action_result', id, action: envelope.action, status: ABORTED_BY_BRIDGE };
    return this.#respond(response, () => {
      requireInTime(envelope);
      const goal = operations.goalSchema.parse(envelope);
      return this.#calls.open('send a goal to', goal.action, () =>
        this.#goals.pursue(this.#client, id, goal),
      );
    });
  }

  #cancelGoal(action: string, id: Id): void {
    const wasRunning = this.#goals.cancel(this.#client, id, action);
    if (!wasRunning) this.#status('warning', id, 'No such goal is running');
  }

  /** A status never ends a client's wait, so even a malformed request gets a response. */
  async #respond(response: object, perform: () => Promise<object>): Promise<void> {
    try {
      const fields = await perform();
      this.#client.sendJson({ ...response, result: true, ...fields });
    } catch (error) {
      this.#client.sendJson({ ...response, result: false, values: explain(error), code: codeOf(error) });
    }
  }

  #status(level: StatusLevel, id: Id, msg: string, code?: string): void {
    const { STATUS_LEVELS: levels } = operations;
    if (levels.indexOf(level) >= levels.indexOf(this.#statusLevel))
      this.#client.sendJson({ op: 'status', id, level, msg, code });
  }
}
