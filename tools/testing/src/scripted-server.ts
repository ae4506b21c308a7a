import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { EventLog } from './event-log.js';

/** A WebSocket server on loopback that sends only what a test tells it to. */
export class ScriptedServer {
  readonly connections = new EventLog<WebSocket>();
  readonly #server: WebSocketServer;

  static async start(port = 0, host: `127.${string}` = '127.0.0.1'): Promise<ScriptedServer> {
    const server = new WebSocketServer({ host, port });
    await once(server, 'listening');
    return new ScriptedServer(server);
  }

  private constructor(server: WebSocketServer) {
    this.#server = server.on('connection', (socket) => this.connections.record(socket));
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  async close(): Promise<void> {
    for (const client of this.#server.clients) client.terminate();
    await new Promise((resolve) => this.#server.close(resolve));
  }
}
