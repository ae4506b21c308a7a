import { EventEmitter, setMaxListeners } from 'node:events';
import type { Duplex } from 'node:stream';
import type { StallWatch } from '@taxelkit/foundation/internal';
import { stringifyJson, type Arrival } from '@taxelkit/ros-runtime';
import type { WebSocket } from 'ws';
import { toFrame } from './frame.js';
import type { Limits } from './options.js';
import { ReadProgress } from './read-progress.js';
import { UnreadTime } from './unread-time.js';

const CLOSE_TRY_AGAIN_LATER = 1013;
/** How long the other side has to answer a close before the socket is cut. */
const CLOSE_TIMEOUT_MS = 1000;

/** One connection. Nothing here waits: what the socket cannot take yet goes into a bounded queue. */
export class Client extends EventEmitter<{ drain: [] }> {
  readonly #webSocket: WebSocket;
  readonly #socket: Duplex;
  readonly #progress: ReadProgress;
  readonly #unread: UnreadTime;
  readonly #limits: Limits;
  readonly #onTrouble: (text: string) => void;
  readonly #closed = new AbortController();
  #rateWindow = { startMs: 0, count: 0 };
  #rateTimer: NodeJS.Timeout | undefined;

  constructor(
    webSocket: WebSocket,
    socket: Duplex,
    limits: Limits,
    onTrouble: (text: string) => void,
    stalls?: StallWatch,
  ) {
    super();
    this.#unread = new UnreadTime(stalls);
    this.#webSocket = webSocket;
    this.#socket = socket;
    this.#progress = new ReadProgress(webSocket, () => this.emit('drain'));
    this.#limits = limits;
    this.#onTrouble = onTrouble;
    setMaxListeners(0, this, this.#closed.signal);
    webSocket.on('message', () => this.#countIncoming());
    webSocket.on('ping', () => this.#countIncoming());
    webSocket.on('close', () => {
      clearTimeout(this.#rateTimer);
      this.#closed.abort();
    });
    socket.on('drain', () => {
      this.#regulateReading();
      this.emit('drain');
    });
  }

  /** Aborts when the client is gone. Release here whatever it held. */
  get closedSignal(): AbortSignal {
    return this.#closed.signal;
  }

  /** The age of the message that is being handled. */
  get arrival(): Arrival {
    return { arrivedMs: this.#unread.arrivedMs() };
  }

  /** While true, hold back data that a newer value can replace, until the `drain` event. */
  get isCongested(): boolean {
    return this.#webSocket.bufferedAmount > this.#limits.maxQueueBytes / 16 || this.#progress.isBehind;
  }

  /** Queues a message that must arrive. A client whose queue is full is closed, so none goes missing unnoticed. */
  send(data: string | Uint8Array, isBinary = typeof data !== 'string'): void {
    this.sendFrame(toFrame(data, isBinary));
  }

  /** Like `send`, for a frame that was made once for many clients. */
  sendFrame(frame: Buffer): void {
    if (this.#webSocket.readyState !== this.#webSocket.OPEN) return;
    if (this.#webSocket.bufferedAmount <= this.#limits.maxQueueBytes) {
      // Safe beside ws's own pings and closes: without compression, it too writes each frame at once and whole.
      this.#socket.write(frame);
      this.#progress.noteSent(frame.length);
      return;
    }
    this.#onTrouble('Closed a client that left more than max_queue_bytes unread');
    this.close(CLOSE_TRY_AGAIN_LATER, 'Too much is unread');
  }

  sendJson(value: unknown): void {
    this.send(stringifyJson(value));
  }

  close(code: number, reason: string): void {
    if (this.closedSignal.aborted) return;
    this.#webSocket.close(code, reason);
    const impatience = setTimeout(() => this.#webSocket.terminate(), CLOSE_TIMEOUT_MS);
    this.closedSignal.addEventListener('abort', () => clearTimeout(impatience));
  }

  #countIncoming(): void {
    const nowMs = performance.now();
    if (nowMs - this.#rateWindow.startMs >= 1000) this.#rateWindow = { startMs: nowMs, count: 0 };
    this.#rateWindow.count += 1;
    if (this.#rateWindow.count > this.#limits.maxMessagesPerSec && this.#rateTimer === undefined) {
      this.#onTrouble('Slowed a client that sent more than max_messages_per_sec');
      const resume = (): void => {
        this.#rateTimer = undefined;
        this.#regulateReading();
      };
      this.#rateTimer = setTimeout(resume, this.#rateWindow.startMs + 1000 - nowMs);
    }
    this.#regulateReading();
  }

  /** A client that asks faster than it reads is made to wait, so that its replies never fill the queue. */
  #regulateReading(): void {
    const mustWait =
      this.#rateTimer !== undefined || this.#webSocket.bufferedAmount > this.#limits.maxQueueBytes / 4;
    if (mustWait === this.#webSocket.isPaused) return;
    if (mustWait) {
      this.#unread.notePause();
      this.#webSocket.pause();
    } else {
      this.#unread.noteResume();
      this.#webSocket.resume();
    }
  }
}
