import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { listen, type Logger } from '@taxelkit/foundation/internal';
import { WebSocketServer } from 'ws';

/** A client with this much unsent misses frames until it reads again. */
const MAX_UNSENT_BYTES = 1024 * 1024;
const MAX_CLIENTS = 256;
/** Clients have nothing to say, and what they send is ignored. */
const MAX_INCOMING_BYTES = 64 * 1024;
const CLOSE_GOING_AWAY = 1001;
const CLOSE_TIMEOUT_MS = 200;

/** Sends the same text to every client, without letting one hold up the others. */
export class Broadcaster {
  /** Frames that were not sent to a client because it was not reading. */
  skippedFrames = 0;
  readonly #http: Server;
  readonly #webSockets: WebSocketServer;

  constructor(logger: Logger) {
    this.#http = createServer((_request, response) =>
      response.writeHead(426).end('This is a WebSocket server.\n'),
    );
    this.#http.maxConnections = MAX_CLIENTS;
    this.#http.on('drop', () => logger.warn(`Refused a client: the limit is ${MAX_CLIENTS}`));
    // Pongs count against the limit on unsent bytes too, so they are sent here.
    this.#webSockets = new WebSocketServer({
      noServer: true,
      maxPayload: MAX_INCOMING_BYTES,
      autoPong: false,
    });
    this.#http.on('upgrade', (request, socket, head) => {
      this.#webSockets.handleUpgrade(request, socket, head, (client) => {
        logger.info(`A client connected; ${this.clientCount} in all`);
        client.on('ping', (data) => {
          if (client.bufferedAmount <= MAX_UNSENT_BYTES) client.pong(data);
        });
        client.on('error', (error) => logger.debug(`A client failed: ${error.message}`));
        client.on('close', () => logger.info(`A client left; ${this.clientCount} in all`));
      });
    });
  }

  get clientCount(): number {
    return this.#webSockets.clients.size;
  }

  /** Gives the port. */
  listen(host: string, port: number): Promise<number> {
    return listen(this.#http, { host, port, hostSetting: 'bind_host', portSetting: 'bind_port' });
  }

  broadcast(text: string): void {
    const bytes = Buffer.from(text);
    for (const client of this.#webSockets.clients) {
      if (client.bufferedAmount > MAX_UNSENT_BYTES) this.skippedFrames += 1;
      else client.send(bytes, { binary: false });
    }
  }

  async close(): Promise<void> {
    const closed = once(this.#http.close(), 'close');
    this.#http.closeAllConnections();
    for (const client of this.#webSockets.clients) client.close(CLOSE_GOING_AWAY);
    const impatience = setTimeout(() => {
      for (const client of this.#webSockets.clients) client.terminate();
    }, CLOSE_TIMEOUT_MS);
    await closed;
    clearTimeout(impatience);
  }
}
