export const LOOPBACK = '127.0.0.1';

/** For the WebSocket server behind `demo` and `--web`: no certificate to make, and out of other machines' reach. */
export function localWebParameters(port: number): { listen_host: string; listen_port: number; tls: boolean } {
  return { listen_host: LOOPBACK, listen_port: port, tls: false };
}
