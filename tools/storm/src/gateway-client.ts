import { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import { StallWatch, TaxelkitError } from '@taxelkit/foundation/internal';
import type { MessageInit, MessageType, ServiceType } from '@taxelkit/ros-interfaces';
import {
  codecFor,
  fromJsonValue,
  parseJson,
  toExactJsonValue,
  type Runtime,
} from '@taxelkit/ros-runtime/internal';
import {
  Client,
  createGateway,
  envelopeSchema,
  Goals,
  limitsSchema,
  serverParameters,
  Session,
} from '@taxelkit/websocket-server/internal';
import type { WebSocket } from 'ws';

/** For this long after a stall, the gateway cannot tell a new command from one that waited. */
export const BACKLOG_MS = 100;
const SETTINGS = serverParameters.parse({});
const LIMITS = limitsSchema.parse({});
const NO_STAMP = { sec: 0, nanosec: 0 };
/** A WebSocket frame's header has two bytes, and two more for a length of 126 or over. */
const LONG_FRAME_MARK = 126;

/** The part of a node with which a storm's user commands a driver. */
export interface Commander {
  createPublisher<Message>(
    type: MessageType<Message>,
    name: string,
  ): { publish(message: MessageInit<Message>): void };
  callService<Request, Response>(
    type: ServiceType<Request, Response>,
    name: string,
    request: MessageInit<Request>,
    options?: { timeoutMs?: number },
  ): Promise<Response>;
}

interface Reply {
  id?: number;
  result?: boolean;
  code?: string;
  values?: unknown;
}

function toJson<Message>(type: MessageType<Message>, message: MessageInit<Message>): unknown {
  const codec = codecFor(type);
  return toExactJsonValue(codec.decode(codec.encode(message)));
}

/**
 * A rosbridge client of the real gateway, on a stand-in for the socket. What it sends is read in the next turn of the
 * event loop. So a command that is sent just before `SimulatedTime.stall` waits out that stall, as in a real socket.
 */
export class GatewayClient implements Commander {
  readonly #session: Session;
  readonly #calls = new Map<number, (reply: Reply) => void>();
  #lastId = 0;

  /** Make it before the runtime starts. It ends with the runtime. */
  constructor(runtime: Runtime) {
    const node = runtime.createNode('gateway');
    const stalls = new StallWatch();
    const webSocket = Object.assign(new EventEmitter(), {
      OPEN: 1,
      readyState: 1,
      bufferedAmount: 0,
      isPaused: false,
    });
    const socket = Object.assign(new EventEmitter(), { write: (frame: Buffer) => this.#receive(frame) });
    const onTrouble = (text: string): void => node.logger.warn(text);
    const client = new Client(
      webSocket as unknown as WebSocket,
      socket as unknown as Duplex,
      LIMITS,
      onTrouble,
      stalls,
    );
    const gateway = createGateway(node, SETTINGS, true);
    this.#session = new Session(gateway, new Goals(gateway), client);
    node.onStop(() => stalls.stop());
  }

  createPublisher<Message>(
    type: MessageType<Message>,
    topic: string,
  ): { publish(message: MessageInit<Message>): void } {
    return {
      publish: (message) =>
        this.#send({ op: 'publish', topic, type: type.typeName, msg: toJson(type, message) }),
    };
  }

  /** It rejects with the gateway's code, such as `COMMAND_EXPIRED`. */
  async callService<Request, Response>(
    type: ServiceType<Request, Response>,
    service: string,
    request: MessageInit<Request>,
    { timeoutMs }: { timeoutMs?: number } = {},
  ): Promise<Response> {
    this.#lastId += 1;
    const id = this.#lastId;
    const timeout = timeoutMs === undefined ? undefined : timeoutMs / 1000;
    this.#send({ op: 'call_service', id, service, args: toJson(type.request, request), timeout });
    const { result, code, values } = await new Promise<Reply>((resolve) => this.#calls.set(id, resolve));
    this.#calls.delete(id);
    if (result !== true) throw new TaxelkitError(code ?? 'CALL_FAILED', String(values));
    const codec = codecFor(type.response);
    return codec.decode(codec.encode(fromJsonValue(type.response, values, NO_STAMP)));
  }

  #send(operation: object): void {
    setImmediate(() => this.#session.handle(envelopeSchema.parse(operation)));
  }

  #receive(frame: Buffer): void {
    const headerBytes = frame[1] === LONG_FRAME_MARK ? 4 : 2;
    const reply = parseJson(frame.toString('utf8', headerBytes)) as Reply;
    this.#calls.get(reply.id ?? NaN)?.(reply);
  }
}
