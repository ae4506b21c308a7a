import type { WebSocket } from 'ws';
import type { Limits } from './options.js';

/** Pings a client until it closes, and cuts it off if a pong is overdue. */
export function keepAlive(
  webSocket: WebSocket,
  { pingIntervalMs, pingTimeoutMs }: Limits,
  onDropped: () => void,
): void {
  let deadline: NodeJS.Timeout | undefined;
  const pinging = setInterval(() => {
    webSocket.ping();
    deadline ??= setTimeout(() => {
      onDropped();
      webSocket.terminate();
    }, pingTimeoutMs);
  }, pingIntervalMs);
  webSocket.on('pong', () => {
    clearTimeout(deadline);
    deadline = undefined;
  });
  webSocket.on('close', () => {
    clearInterval(pinging);
    clearTimeout(deadline);
  });
}
