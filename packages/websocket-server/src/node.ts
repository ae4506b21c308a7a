import { readTextFile, TaxelkitError } from '@taxelkit/foundation/internal';
import { defineNode } from '@taxelkit/ros-runtime';
import { VIEWER_FOLDER } from '@taxelkit/viewer';
import { DEFAULT_CERT_DIR, loadCertificates } from './certificates/certificate-files.js';
import { attachFoxglove } from './foxglove/attach-foxglove.js';
import { createGateway } from './gateway/gateway.js';
import { serverGuards, serverParameters } from './parameters.js';
import { attachRosbridge } from './rosbridge/attach-rosbridge.js';
import { SecureWebSocketServer } from './server/server.js';

const MAX_TOKEN_CHARACTERS = 4096;

async function readToken(path: string): Promise<string> {
  const text = await readTextFile(path, MAX_TOKEN_CHARACTERS);
  const token = text.trim();
  if (/^[!-~]+$/.test(token)) return token;
  throw new TaxelkitError(
    'TOKEN_INVALID',
    `${path} must hold the token alone: one line of ASCII without spaces`,
  );
}

export const websocketServerNode = defineNode({
  name: 'websocket_server',
  executable: 'websocket_server_node',
  summary: "Serves rosbridge v2, Foxglove's protocol and the viewer over secure WebSocket",
  parameters: serverParameters,
  guards: serverGuards,

  /** `listening` gives the viewer's address, once the nodes have started. */
  async setup(node, parameters): Promise<{ listening: Promise<URL> }> {
    const certDir = parameters.cert_dir || DEFAULT_CERT_DIR;
    const tls = parameters.tls ? await loadCertificates(certDir, node.logger) : false;
    const token = parameters.token_file === '' ? undefined : await readToken(parameters.token_file);
    const server = await SecureWebSocketServer.create({
      host: parameters.listen_host,
      port: parameters.listen_port,
      tls,
      token,
      allowedOrigins: parameters.allowed_origins,
      allowedHosts: parameters.allowed_hosts,
      pingIntervalMs: parameters.ping_interval_ms,
      pingTimeoutMs: parameters.ping_timeout_ms,
      handshakeTimeoutMs: parameters.handshake_timeout_ms,
      maxClients: parameters.max_clients,
      maxMessageBytes: parameters.max_message_bytes,
      maxJsonDepth: parameters.max_json_depth,
      maxMessagesPerSec: parameters.max_messages_per_sec,
      maxQueueBytes: parameters.max_queue_bytes,
      staticFolder: VIEWER_FOLDER,
      logger: node.logger,
    });
    const gateway = createGateway(node, parameters, server.isLoopbackOnly);
    attachRosbridge(server, gateway);
    attachFoxglove(server, gateway);

    let address = '';
    node.reportHealth('server', () => ({
      level: 'ok',
      message: `Listening on ${address}`,
      hardwareId: address,
      values: {
        clients: server.clients.size,
        slow_clients: [...server.clients].filter((client) => client.isCongested).length,
        refusals: gateway.guard.refusalCount,
      },
    }));
    const listening = new Promise<URL>((resolve) => {
      node.onStart(async () => {
        const url = await server.listen();
        node.onStop(() => server.close());
        address = url.href;
        node.logger.info(`Viewer at ${address} and WebSocket at ${address.replace('http', 'ws')}ws`);
        resolve(url);
      });
    });
    return { listening };
  },
});
