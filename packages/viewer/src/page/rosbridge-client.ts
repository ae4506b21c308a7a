import { OpenRequests, type Incoming } from './open-requests.js';
import { combineOutcomes, SENT, type Outcome } from './outcome.js';
import { ServerClock } from './server-clock.js';

const RETRY_DELAY_MS = 1000;
const REPLY_TIMEOUT_MS = 5000;
/** Longer than the slowest service, a calibration, takes. */
const COMMAND_TIMEOUT_MS = 30_000;
const CLOCK_PERIOD_MS = 2000;
const NOT_CONNECTED = { kind: 'failed', reason: 'Not connected' } as const;

/** When the user pressed, by `performance.now()`. A stop is wanted however late it arrives, so it has no time. */
export type PressTime = number | 'stop';

/** Publishes the messages of one press. `done` means that the server has passed them all on. */
export type Publish = (messages: readonly object[], pressedMs: number) => Promise<Outcome>;

export type ConnectionState =
  { kind: 'connecting' | 'connected' | 'lost' | 'needs-token' } | { kind: 'refused'; reason: string };

/** A message as JSON carries it: bytes are base64, other typed arrays are lists, and NaN is null. */
export type AsJson<Message> = Message extends Float32Array | Float64Array
  ? (number | null)[]
  : Message extends Uint8Array
    ? string
    : Message extends ArrayBufferView
      ? number[]
      : Message extends object
        ? { [Field in keyof Message]: AsJson<Message[Field]> }
        : Message;

/** The part of rosbridge that the page needs. It reconnects by itself and subscribes again. */
export class RosbridgeClient {
  readonly #onState: (state: ConnectionState) => void;
  readonly #subscriptions: { request: { topic: string }; onMessage: (message: never) => void }[] = [];
  readonly #advertisements: object[] = [];
  readonly #requests = new OpenRequests();
  #clock = new ServerClock();
  #socket: WebSocket | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #token = '';
  #lastId = 0;
  #lastHeardMs = 0;

  constructor(onState: (state: ConnectionState) => void) {
    this.#onState = onState;
    setInterval(() => this.#send({ op: 'get_clock' }), CLOCK_PERIOD_MS);
  }

  get isConnected(): boolean {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  /** Connected, but nothing has come for as long as a reply may take. */
  get isSilent(): boolean {
    return this.isConnected && performance.now() - this.#lastHeardMs >= REPLY_TIMEOUT_MS;
  }

  connect(token = this.#token): void {
    this.#token = token;
    this.#abandonSocket();
    const socket = new WebSocket(this.#address().replace('http', 'ws'));
    this.#socket = socket;
    this.#retry = setTimeout(() => this.reconnect(), REPLY_TIMEOUT_MS);
    socket.onopen = () => {
      clearTimeout(this.#retry);
      // The clock is asked for first, so that it is known before any state that enables a control.
      this.#send({ op: 'get_clock' });
      for (const { request } of this.#subscriptions) this.#send(request);
      for (const request of this.#advertisements) this.#send(request);
      this.#onState({ kind: 'connected' });
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => this.#receive(JSON.parse(data) as Incoming);
    socket.onclose = () => this.reconnect();
  }

  /** Gives up on the present connection, which after a pulled cable may never report that it is dead. */
  reconnect(): void {
    if (this.#socket === undefined) return;
    this.#abandonSocket();
    this.#retry = setTimeout(() => this.connect(), RETRY_DELAY_MS);
    void this.#whyNot().then((state) => {
      if (!this.isConnected) this.#onState(state);
    });
  }

  /** With `throttleMs`, the server sends the newest message at most that often. */
  subscribe<Message>(
    topic: string,
    type: string,
    onMessage: (message: AsJson<Message>) => void,
    throttleMs = 0,
  ): void {
    const request = { op: 'subscribe', topic, type, throttle_rate: throttleMs, queue_length: 1 };
    this.#subscriptions.push({ request, onMessage });
    this.#send(request);
  }

  /** Advertises at once, so that ROS has found the subscriber by the first message. */
  advertise(topic: string, type: string): Publish {
    const request = { op: 'advertise', topic, type };
    this.#advertisements.push(request);
    this.#send(request);
    return async (messages, pressedMs) => {
      const outcomes = messages.map((msg) => this.#publish({ op: 'publish', topic, type, msg }, pressedMs));
      return combineOutcomes(await Promise.all(outcomes));
    };
  }

  /** Calls a service that changes nothing. Undefined if there is no answer. */
  async read<Response>(service: string, args: object = {}): Promise<Response | undefined> {
    const outcome = await this.#request({ op: 'call_service', service, args }, REPLY_TIMEOUT_MS);
    return outcome.kind === 'done' ? (outcome.response as Response) : undefined;
  }

  /** Calls a service that changes something. The server refuses the call if the press is too long ago. */
  async command<Response>(service: string, args: object, pressed: PressTime): Promise<Outcome<Response>> {
    const deadlineMs = pressed === 'stop' ? undefined : this.#clock.deadlineMs(pressed);
    if (deadlineMs === undefined && pressed !== 'stop') return NOT_CONNECTED;
    const call = { op: 'call_service', service, args, deadline_ms: deadlineMs };
    return (await this.#request(call, COMMAND_TIMEOUT_MS)) as Outcome<Response>;
  }

  /**
   * The server answers a publish only to refuse it, but it works in order. So a `get_clock` with the same id
   * follows, and the first answer with that id tells the outcome.
   */
  async #publish(operation: object, pressedMs: number): Promise<Outcome> {
    const deadlineMs = this.#clock.deadlineMs(pressedMs);
    if (deadlineMs === undefined) return NOT_CONNECTED;
    const id = this.#nextId();
    this.#send({ ...operation, id, deadline_ms: deadlineMs });
    const outcome = await this.#request({ op: 'get_clock' }, REPLY_TIMEOUT_MS, id);
    return outcome.kind === 'done' ? SENT : outcome;
  }

  async #request(operation: object, timeoutMs: number, id = this.#nextId()): Promise<Outcome<unknown>> {
    const isSent = this.#send({ ...operation, id });
    return isSent ? this.#requests.wait(id, timeoutMs) : NOT_CONNECTED;
  }

  #nextId(): string {
    this.#lastId += 1;
    return String(this.#lastId);
  }

  #address(): string {
    const path = this.#token === '' ? 'ws' : `ws?token=${encodeURIComponent(this.#token)}`;
    return new URL(path, location.href).href;
  }

  /** A browser hides why a WebSocket failed, but the server gives the same answer to a plain request. */
  async #whyNot(): Promise<ConnectionState> {
    try {
      const response = await fetch(this.#address(), { signal: AbortSignal.timeout(RETRY_DELAY_MS) });
      if (response.status === 401) return { kind: 'needs-token' };
      if (response.status !== 403 && response.status !== 503) return { kind: 'lost' };
      const reason = await response.text();
      return { kind: 'refused', reason };
    } catch {
      return { kind: 'lost' };
    }
  }

  #abandonSocket(): void {
    clearTimeout(this.#retry);
    if (this.#socket !== undefined) {
      this.#socket.onopen = null;
      this.#socket.onmessage = null;
      this.#socket.onclose = null;
      this.#socket.close();
    }
    this.#socket = undefined;
    this.#clock = new ServerClock();
    this.#requests.abandon();
  }

  #send(operation: object): boolean {
    if (this.isConnected) this.#socket?.send(JSON.stringify(operation));
    return this.isConnected;
  }

  #receive(incoming: Incoming): void {
    this.#lastHeardMs = performance.now();
    if (incoming.now_ms !== undefined) this.#clock.noteReading(incoming.now_ms, this.#lastHeardMs);
    this.#requests.receive(incoming);
    if (incoming.op === 'status') console.warn(incoming.msg);
    for (const { request, onMessage } of this.#subscriptions) {
      if (incoming.op === 'publish' && incoming.topic === request.topic) onMessage(incoming.msg as never);
    }
  }
}
