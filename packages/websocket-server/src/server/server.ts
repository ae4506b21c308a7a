import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import {
  createServer,
  STATUS_CODES,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { isIPv6, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import {
  describeError,
  listen,
  silentLogger,
  StallWatch,
  UsageError,
  WarningCounter,
} from '@taxelkit/foundation/internal';
import { WebSocketServer, type WebSocket } from 'ws';
import type { z } from 'zod';
import { Client } from './client.js';
import { Dispatcher, type Conversation, type Handler, type HandlerOptions } from './dispatcher.js';
import { Gate, isLoopback, type Refusal } from './gate.js';
import { keepAlive } from './keep-alive.js';
import { limitsSchema, type Limits, type ServerOptions } from './options.js';
import { indexFolder, sendFile } from './static-files.js';

const WEBSOCKET_PATHS = ['/ws', '/'];
const MIN_REMOTE_TOKEN_LENGTH = 16;
/** Room for page loads and handshakes beside the clients. */
const SPARE_CONNECTIONS = 256;
const CLOSE_GOING_AWAY = 1001;
const PLAIN_TEXT = { 'Content-Type': 'text/plain; charset=utf-8', 'X-Content-Type-Options': 'nosniff' };

function splitTarget({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', ...query] = url.split('?');
  return { path, query: new URLSearchParams(query.join('?')) };
}

/** A request to upgrade comes with a bare socket, so its refusal is written out by hand. */
function toHttpResponse({ status, reason }: Refusal): string {
  const statusLine = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`;
  const headers = Object.entries({ ...PLAIN_TEXT, Connection: 'close' }).map(
    ([name, value]) => `${name}: ${value}`,
  );
  return [statusLine, ...headers, '', `${reason}\n`].join('\r\n');
}

/** A WebSocket server at `/ws` and `/` that echoes text, hands JSON to handlers, and can serve a page. */
export class SecureWebSocketServer {
  readonly #options: ServerOptions;
  readonly #address: string;
  readonly #files: Map<string, string>;
  readonly #limits: Limits;
  readonly #gate: Gate;
  readonly #warnings: WarningCounter;
  readonly #dispatcher: Dispatcher;
  readonly #http: Server;
  readonly #webSockets: WebSocketServer;
  /** It runs while the server listens. */
  #stalls: StallWatch | undefined;
  readonly #clients = new Set<Client>();
  readonly #sockets = new Set<Socket>();
  readonly #subprotocols = new Map<string, (client: Client) => Conversation>();

  /** Checks the options. Nothing listens until `listen`. */
  static async create(options: ServerOptions): Promise<SecureWebSocketServer> {
    const { host = '127.0.0.1', tls, token = '', staticFolder } = options;
    // Resolved once, so that the address that is checked is the one that is listened on.
    const { address } = await lookup(host || '0.0.0.0').catch((error: unknown) => {
      throw new UsageError('PARAMETER_INVALID', `listen_host cannot be "${host}": ${describeError(error)}`);
    });
    if (!isLoopback(address) && (!tls || token.length < MIN_REMOTE_TOKEN_LENGTH)) {
      throw new UsageError(
        'UNSAFE_LISTEN',
        `Refusing to listen on ${address}: beyond loopback this server needs TLS (tls:=true) and a token of at ` +
          `least ${MIN_REMOTE_TOKEN_LENGTH} characters (token_file), because it can move a robot`,
      );
    }
    const files = staticFolder === undefined ? new Map<string, string>() : await indexFolder(staticFolder);
    return new SecureWebSocketServer(options, address, files);
  }

  private constructor(options: ServerOptions, address: string, files: Map<string, string>) {
    this.#options = options;
    this.#address = address;
    this.#files = files;
    this.#limits = limitsSchema.parse(options);
    this.#gate = new Gate(options);
    this.#warnings = new WarningCounter(options.logger ?? silentLogger);
    this.#dispatcher = new Dispatcher(this.#limits.maxJsonDepth, (text) =>
      this.#warnings.warn('handler', text),
    );
    this.#webSockets = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: this.#limits.maxMessageBytes,
      handleProtocols: (offered) => [...offered].find((name) => this.#subprotocols.has(name)) ?? false,
    });
    this.#http = this.#createHttpServer();
  }

  get isLoopbackOnly(): boolean {
    return isLoopback(this.#address);
  }

  get clients(): ReadonlySet<Client> {
    return this.#clients;
  }

  /** Gives `handler` each JSON message that fits `schema` and that no earlier handler took. */
  handle<Message>(schema: z.ZodType<Message>, handler: Handler<Message>, options: HandlerOptions = {}): void {
    this.#dispatcher.add(schema, handler, options);
  }

  /** Calls `begin` for each client that asks for one of these subprotocols. No other subprotocol is ever selected. */
  handleSubprotocols(names: readonly string[], begin: (client: Client) => Conversation): void {
    for (const name of names) this.#subprotocols.set(name, begin);
  }

  /** Gives the address of the page. That of the WebSocket has `ws` in place of `http`. */
  async listen(): Promise<URL> {
    const settings = {
      hostSetting: 'listen_host',
      portSetting: 'listen_port (--port or --web on the command line)',
    };
    const port = await listen(this.#http, {
      host: this.#address,
      port: this.#options.port ?? 9090,
      ...settings,
    });
    this.#stalls = new StallWatch();
    const host = isIPv6(this.#address) ? `[${this.#address}]` : this.#address;
    return new URL(`${this.#options.tls ? 'https' : 'http'}://${host}:${port}/`);
  }

  /** Says goodbye to every client, and cuts off those that do not answer. */
  async close(): Promise<void> {
    this.#stalls?.stop();
    this.#http.close();
    const stopped = once(this.#http, 'close');
    this.#webSockets.close();
    const gone = [...this.#clients].map((client) => once(client.closedSignal, 'abort'));
    for (const client of this.#clients) client.close(CLOSE_GOING_AWAY, 'The server is stopping');
    await Promise.all(gone);
    for (const socket of this.#sockets) socket.destroy();
    await stopped;
  }

  #createHttpServer(): Server {
    const { handshakeTimeoutMs: timeoutMs, maxClients } = this.#limits;
    const timeouts = {
      headersTimeout: timeoutMs,
      requestTimeout: timeoutMs,
      connectionsCheckingInterval: Math.ceil(timeoutMs / 5),
    };
    const { tls } = this.#options;
    const http = tls
      ? createTlsServer({ ...tls, ...timeouts, handshakeTimeout: timeoutMs })
      : createServer(timeouts);
    http.maxConnections = maxClients + SPARE_CONNECTIONS;
    // This timeout ends a download that is not read. `ws` turns it off for WebSockets, which have their pings.
    http.timeout = 12 * timeoutMs;
    return (http as Server)
      .on('connection', (socket) => {
        this.#sockets.add(socket);
        socket.on('close', () => this.#sockets.delete(socket));
      })
      .on('tlsClientError', (error: NodeJS.ErrnoException) => {
        const advice =
          error.code === 'ERR_SSL_HTTP_REQUEST' ? 'it must use https:// or wss://' : 'does it trust ca.crt?';
        this.#warnings.warn(
          `tls ${advice}`,
          `A client failed the TLS handshake (${error.code ?? 'unknown'}); ${advice}`,
        );
      })
      .on('request', (request, response) => this.#contain(request, () => this.#answer(request, response)))
      .on('upgrade', (request, socket, head) =>
        this.#contain(request, () => this.#upgrade(request, socket, head)),
      );
  }

  /** No request may end the process, and with it the drivers that share it. */
  #contain(request: IncomingMessage, handle: () => void): void {
    try {
      handle();
    } catch (error) {
      this.#warnings.warn('request', `A request failed: ${describeError(error)}`);
      request.socket.destroy();
    }
  }

  #refusalForClient(request: IncomingMessage): Refusal | undefined {
    const { path, query } = splitTarget(request);
    if (!WEBSOCKET_PATHS.includes(path)) return { status: 404, reason: 'The WebSocket is at /ws' };
    const { maxClients } = this.#limits;
    const refusal = this.#gate.checkClient(request, query);
    if (refusal !== undefined) return refusal;
    const isFull = this.#clients.size >= maxClients;
    return isFull ? { status: 503, reason: `The limit of ${maxClients} clients is reached` } : undefined;
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const { path } = splitTarget(request);
    const file = this.#files.get(path);
    let refusal = this.#gate.checkHost(request);
    // A browser hides why a WebSocket was refused, so a page can ask the same of a plain request.
    if (path === '/ws')
      refusal ??= this.#refusalForClient(request) ?? { status: 426, reason: 'Connect here with a WebSocket' };
    if (request.method !== 'GET' && request.method !== 'HEAD')
      refusal ??= { status: 405, reason: 'Only GET and HEAD work here' };
    if (refusal === undefined && file !== undefined) {
      sendFile(response, file);
      return;
    }
    const { status, reason } = refusal ?? { status: 404, reason: 'Not found' };
    response.writeHead(status, PLAIN_TEXT).end(`${reason}\n`);
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const refusal = this.#refusalForClient(request);
    if (refusal !== undefined) {
      this.#warnings.warn(
        `refused ${refusal.status}`,
        `Refused a client from ${request.socket.remoteAddress ?? '?'}: ${refusal.reason}`,
      );
      socket.on('error', () => undefined);
      socket.end(toHttpResponse(refusal), () => socket.destroy());
      return;
    }
    this.#webSockets.handleUpgrade(request, socket, head, (webSocket) => this.#welcome(webSocket, socket));
  }

  #welcome(webSocket: WebSocket, socket: Duplex): void {
    const warn = (text: string): void => this.#warnings.warn(text, text);
    const client = new Client(webSocket, socket, this.#limits, warn, this.#stalls);
    this.#clients.add(client);
    client.closedSignal.addEventListener('abort', () => this.#clients.delete(client));
    keepAlive(webSocket, this.#limits, () =>
      warn('Dropped a client that did not answer a ping within ping_timeout_ms'),
    );
    webSocket.on('error', (error) => warn(`Closed a client: ${error.message}`));
    const conversation = this.#subprotocols.get(webSocket.protocol)?.(client);
    webSocket.on('message', (data: Buffer, isBinary) => {
      if (conversation === undefined) this.#dispatcher.dispatch(data, isBinary, client);
      else this.#dispatcher.dispatchTo(conversation, data, isBinary);
    });
  }
}
