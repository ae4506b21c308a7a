import type { NetworkInterfaceInfo } from 'node:os';
import { serverUrl } from '@taxelkit/xela-core/internal';

export const LOOPBACK = '127.0.0.1';

/** What `os.networkInterfaces` gives. */
export type NetworkInterfaces = NodeJS.Dict<Pick<NetworkInterfaceInfo, 'address' | 'family' | 'internal'>[]>;

/** Server 1.7.6 listens only on the machine's LAN address, so 127.0.0.1 also stands for the machine's other addresses. */
export function fallbackUrls(ip: string, port: number, interfaces: NetworkInterfaces): string[] {
  if (ip !== LOOPBACK) return [];
  const addresses = Object.values(interfaces).flatMap((ofOneInterface) => ofOneInterface ?? []);
  const lanAddresses = addresses.filter(({ family, internal }) => family === 'IPv4' && !internal);
  return lanAddresses.flatMap(({ address }) => serverUrl(address, port) ?? []);
}
