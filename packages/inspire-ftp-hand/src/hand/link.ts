import {
  Bus,
  isSimulatedPort,
  linkTarget,
  tcpLink,
  type LinkTarget,
  type TrafficLog,
} from '@taxelkit/device-link/internal';
import type { Logger } from '@taxelkit/foundation';
import type { Protocol } from '../modbus/framing.js';
import { SimulatedFtpBus, type SimulatedFtpOptions } from '../sim/simulated-ftp-bus.js';
import { DEFAULT_BAUD_RATE } from './settings.js';

export const DEFAULT_TCP_PORT = 6000;

/** Modbus TCP, or Modbus RTU on a path or `tcp://host:port`. Either takes `sim`. */
export type FtpLink = { ip: string; port?: number } | { serialPort: string; baudRate?: number };

export const protocolOf = (link: FtpLink): Protocol => ('ip' in link ? 'tcp' : 'rtu');
export const baudRateOf = (link: FtpLink): number =>
  'ip' in link ? Infinity : (link.baudRate ?? DEFAULT_BAUD_RATE);

export interface FtpBusOptions {
  logger?: Logger;
  simulator?: SimulatedFtpOptions;
  trafficLog?: TrafficLog;
}

function targetOf(link: FtpLink, simulator: SimulatedFtpOptions | undefined): LinkTarget {
  const baudRate = baudRateOf(link);
  const simulate = (): SimulatedFtpBus =>
    new SimulatedFtpBus({ protocol: protocolOf(link), baudRate, ...simulator });
  if (!('ip' in link)) return linkTarget(link.serialPort, { baudRate, simulate });
  if (isSimulatedPort(link.ip)) return linkTarget(link.ip, { baudRate, simulate });
  return tcpLink(link.ip, link.port ?? DEFAULT_TCP_PORT);
}

/** Call `open` on it. */
export function createFtpBus(link: FtpLink, { logger, simulator, trafficLog }: FtpBusOptions = {}): Bus {
  const target = targetOf(link, simulator);
  const device = `FTP hand (Modbus ${protocolOf(link).toUpperCase()})`;
  return new Bus(trafficLog?.watch(target, { device, baudRate: baudRateOf(link) }) ?? target, logger);
}
