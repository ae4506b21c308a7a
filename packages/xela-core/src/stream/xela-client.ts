import { EventEmitter } from 'node:events';

import { describeError, silentLogger, sleep, type Logger } from '@taxelkit/foundation/internal';
import { WebSocket } from 'ws';
import { decodeFrame, MAX_FRAME_BYTES, type DecodeResult } from '../frames/decode-frame.js';
import type { FrameSource, FrameSourceEvents, SourceStatus } from '../frames/frame-source.js';

const RECONNECT_DELAY_MS = 500;
/** A connection that lasted this long ended an outage. After a shorter one, nothing is logged a second time. */
const STABLE_MS = 5000;
const HANDSHAKE_TIMEOUT_MS = 3000;
/** `ws` can only refuse a message by closing. Up to this size we take it in, so that it costs that frame alone. */
const MAX_BUFFERED_BYTES = 8 * MAX_FRAME_BYTES;

const REFUSED_ADVICE =
  'Is xela_server running? It refuses connections while it starts, and some versions listen only on the ' +
  "machine's LAN address: try that address as ws_host.";

export interface XelaClientOptions {
  /** Such as `ws://localhost:5000`. */
  url: string;
  /** A connection that carries nothing for this long is reopened. 0 waits for ever. Default 3000. */
  silenceTimeoutMs?: number;
  logger?: Logger;
  /** Where else the server may be. They are tried at once, in turn, whenever `url` does not answer. */
  fallbackUrls?: () => readonly string[];
  /** What to tell a person when the connection is refused. */
  refusedAdvice?: string;
  /** Reads one message. Default `decodeFrame`. */
  decode?: (json: Buffer) => DecodeResult;
  /** Called when a connection that was open has ended. */
  onDisconnect?: () => void;
}

type Problem = Pick<SourceStatus, 'code' | 'detail'>;

interface ConnectionEnd {
  problem: Problem;
  wasOpen: boolean;
}

/** Receives frames from xela_server, emits each on arrival, and reconnects for ever. */
export class XelaClient extends EventEmitter<FrameSourceEvents> implements FrameSource {
  readonly origin: string;
  status: SourceStatus = { state: 'waiting', detail: 'Connecting', reconnections: 0 };
  readonly #silenceTimeoutMs: number;
  readonly #logger: Logger;
  readonly #fallbackUrls: () => readonly string[];
  readonly #refusedAdvice: string;
  readonly #decode: (json: Buffer) => DecodeResult;
  readonly #onDisconnect: (() => void) | undefined;
  readonly #loggedInThisOutage = new Set<string>();
  #streamingSinceMs: number | undefined;

  constructor({
    url,
    silenceTimeoutMs = 3000,
    logger = silentLogger,
    fallbackUrls = () => [],
    refusedAdvice = REFUSED_ADVICE,
    decode = decodeFrame,
    onDisconnect,
  }: XelaClientOptions) {
    super();
    this.origin = url;
    this.#silenceTimeoutMs = silenceTimeoutMs;
    this.#logger = logger;
    this.#fallbackUrls = fallbackUrls;
    this.#refusedAdvice = refusedAdvice;
    this.#decode = decode;
    this.#onDisconnect = onDisconnect;
  }

  async run(signal: AbortSignal): Promise<void> {
    while (true) {
      const problem = await this.#connectToAny(signal);
      if (problem === undefined) return;
      const streamedMs = performance.now() - (this.#streamingSinceMs ?? 0);
      const wasStable = this.status.state === 'streaming' && streamedMs > STABLE_MS;
      if (wasStable) this.#loggedInThisOutage.clear();
      this.status = { ...this.status, state: 'waiting', ...problem };
      this.#logOnce('warn', `${problem.detail} Retrying every ${RECONNECT_DELAY_MS} ms.`);
      await sleep(RECONNECT_DELAY_MS, signal);
    }
  }

  /** Runs a connection to the first address that answers. Gives the problem to show, or undefined after the signal. */
  async #connectToAny(signal: AbortSignal): Promise<Problem | undefined> {
    const first = await this.#connect(this.origin, signal);
    if (first === undefined || first.wasOpen) return first?.problem;
    for (const url of this.#fallbackUrls()) {
      const fallback = await this.#connect(url, signal);
      if (fallback === undefined || fallback.wasOpen) return fallback?.problem;
    }
    return first.problem;
  }

  /** Runs one connection to its end. Gives what ended it, or undefined if the signal did. */
  #connect(url: string, signal: AbortSignal): Promise<ConnectionEnd | undefined> {
    if (signal.aborted) return Promise.resolve(undefined);
    const socket = new WebSocket(url, {
      handshakeTimeout: HANDSHAKE_TIMEOUT_MS,
      maxPayload: MAX_BUFFERED_BYTES,
      // Bad text is then a bad frame, not a lost connection.
      skipUTF8Validation: true,
      perMessageDeflate: false,
    });
    let problem: Problem | undefined;
    let wasOpen = false;
    let silence: NodeJS.Timeout | undefined;
    const end = (reason?: Problem): void => {
      problem ??= reason;
      socket.terminate();
    };
    const onAbort = (): void => end();
    signal.addEventListener('abort', onAbort);

    socket.on('open', () => {
      wasOpen = true;
      if (this.#silenceTimeoutMs === 0) return;
      silence = setTimeout(
        () => end({ code: 'SILENT', detail: `${url} sent nothing for ${this.#silenceTimeoutMs} ms.` }),
        this.#silenceTimeoutMs,
      );
    });
    socket.on('message', (data: Buffer) => {
      silence?.refresh();
      if (!signal.aborted) this.#receive(url, data);
    });
    socket.on('error', (error: NodeJS.ErrnoException) => end(this.#explain(url, error)));
    return new Promise((resolve) => {
      socket.on('close', () => {
        clearTimeout(silence);
        signal.removeEventListener('abort', onAbort);
        if (wasOpen) this.#onDisconnect?.();
        problem ??= { code: 'CLOSED', detail: `${url} closed the connection.` };
        resolve(signal.aborted ? undefined : { problem, wasOpen });
      });
    });
  }

  #receive(url: string, data: Buffer): void {
    const result = this.#decode(data);
    if (result.kind === 'greeting') return;
    if (this.status.state !== 'streaming') {
      const hasStreamedBefore = this.#streamingSinceMs !== undefined;
      const reconnections = this.status.reconnections + (hasStreamedBefore ? 1 : 0);
      this.status = { state: 'streaming', detail: `Connected to ${url}`, reconnections };
      this.#streamingSinceMs = performance.now();
      this.#logOnce('info', `${this.status.detail}${reconnections > 0 ? ' again' : ''}`);
    }
    if (result.kind === 'frame') this.emit('frame', result.frame);
    else this.emit('drop', result);
  }

  #logOnce(level: 'info' | 'warn', text: string): void {
    if (!this.#loggedInThisOutage.has(text)) this.#logger[level](text);
    this.#loggedInThisOutage.add(text);
  }

  #explain(url: string, error: NodeJS.ErrnoException): Problem {
    if (error.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') {
      this.emit('drop', { reason: 'too_large', detail: 'a message is far over the limit of 4 MiB' });
    }
    // `ws` gives its handshake's timeout no code.
    const code = error.message === 'Opening handshake has timed out' ? 'ETIMEDOUT' : error.code;
    if (code === 'ECONNREFUSED')
      return { code, detail: `${url} refused the connection. ${this.#refusedAdvice}` };
    return { code, detail: `The connection to ${url} failed: ${describeError(error)}.` };
  }
}
