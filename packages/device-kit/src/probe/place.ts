// Where the user says that a device is. Nothing has a default address or port, so no robot is reached by accident.
import { isIPv6 } from 'node:net';
import { resolve } from 'node:path';
import { isSimulatedPort, listSerialPorts } from '@taxelkit/device-link/internal';
import { UsageError } from '@taxelkit/foundation';
import type { DeviceOptions } from './probe.js';

const MAX_TCP_PORT = 65_535;
const BAUD_RANGE = { min: 1200, max: 4_500_000 };
const WHOLE_NUMBER = /^\d+$/;
const HOST_AND_PORT = /^(?:(?:tcp|ws):\/\/)?(\w[\w.-]*|\[[\da-f:.]+\])(?::(\d+))?\/?$/i;

export interface Address {
  /** An IPv6 address is in brackets. */
  host: string;
  port: number;
}

export interface SerialPlace {
  /** A converter carries a serial line over TCP. Only a local port lets us choose the baud rate. */
  kind: 'local' | 'converter' | 'simulated';
  /** As the drivers take it. */
  port: string;
}

const usage = (message: string): UsageError => new UsageError('USAGE', message);

export function describePresentPorts(): string {
  return `Serial ports present: ${listSerialPorts().join(', ') || 'none'}`;
}

/** Reads a host or `host:port`, and the value of `--port` beside it. */
export function parseAddress(text: string, portOption?: string, usualPort?: number): Address {
  const [, host, ownPort] = HOST_AND_PORT.exec(isIPv6(text) ? `[${text}]` : text) ?? [];
  // The system would read a bare number as an IP address.
  if (host === undefined || WHOLE_NUMBER.test(host) || !URL.canParse(`ws://${host}`))
    throw usage(`${JSON.stringify(text)} is no address. Give a host name or an IP address, or host:port`);
  if (ownPort !== undefined && portOption !== undefined && ownPort !== portOption)
    throw usage(`${text} has a port already, so leave out --port`);
  const portText = ownPort ?? portOption ?? usualPort?.toString();
  if (portText === undefined) throw usage(`Give the TCP port too, as in ${host}:4001`);
  const port = Number(portText);
  if (!WHOLE_NUMBER.test(portText) || port < 1 || port > MAX_TCP_PORT)
    throw usage(
      `With an address, the port is a number from 1 to ${MAX_TCP_PORT}, not ${JSON.stringify(portText)}`,
    );
  return { host, port };
}

function converterAt({ host, port }: Address): SerialPlace {
  return { kind: 'converter', port: `tcp://${host}:${port}` };
}

/** `whatToGive` is the message for a user who gave no port. */
export function parseSerialPlace({ ip, port, serial, baud }: DeviceOptions, whatToGive: string): SerialPlace {
  if (baud !== undefined && (baud < BAUD_RANGE.min || baud > BAUD_RANGE.max))
    throw usage(`--baud takes ${BAUD_RANGE.min} to ${BAUD_RANGE.max}`);
  if (ip !== undefined && !isSimulatedPort(ip)) return converterAt(parseAddress(ip, port));
  const text = ip ?? port ?? serial ?? '';
  if (text === '') throw usage(`${whatToGive}. ${describePresentPorts()}`);
  if (/\p{Cc}/u.test(text)) throw usage(`The port ${JSON.stringify(text)} has a control character in it`);
  if (WHOLE_NUMBER.test(text)) throw usage(`${text} is a TCP port, so give --ip ADDRESS too`);
  if (isSimulatedPort(text)) return { kind: 'simulated', port: text };
  if (text.includes('://') || /^[^/]+:\d+$/.test(text)) return converterAt(parseAddress(text));
  // An absolute path makes the printed command work from any folder.
  return { kind: 'local', port: resolve(text) };
}

export function refuseOptions(
  options: DeviceOptions,
  names: readonly (keyof DeviceOptions)[],
  reason: string,
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given !== undefined) throw usage(`Leave out --${given === 'allIds' ? 'all-ids' : given}: ${reason}`);
}
