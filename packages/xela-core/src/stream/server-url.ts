import { isIPv6 } from 'node:net';

/** Where xela_server listens unless it is told otherwise. */
export const DEFAULT_SERVER_PORT = 5000;

/**
 * The address for a host as people write it: a name, an IP address, or either behind `ws://`. A port in the host
 * wins over `port`. Undefined if it is none of these.
 */
export function serverUrl(host: string, port: number): string | undefined {
  const [, scheme = 'ws', address = ''] = /^(?:(wss?):\/\/)?(.*?)\/?$/is.exec(host.trim()) ?? [];
  const authority = isIPv6(address) ? `[${address}]` : address;
  if (/[/?#@\s]/.test(authority)) return undefined;
  const hasPort = /:\d+$/.test(authority);
  const hostAndPort = hasPort ? authority : `${authority}:${port}`;
  const url = `${scheme.toLowerCase()}://${hostAndPort}`;
  return URL.canParse(url) ? url : undefined;
}
