import { UsageError } from '@taxelkit/foundation';
import type { LinkTarget } from './byte-link.js';
import { findInProcess } from './in-process-ports.js';
import { serialLink } from './serial-link.js';
import { simulatedLink, type SimulatedDevice } from './simulated-device.js';
import { tcpLink } from './tcp-link.js';

export interface PortOptions {
  baudRate: number;
  simulate(): SimulatedDevice;
  /** Which program usually holds this kind of device. */
  busyAdvice?: string;
  /** Asks a USB adapter to pass on short replies at once. That setting outlasts the program. */
  lowersLatency?: boolean;
}

/** True for `sim`, and for a device that is offered in this process. */
export const isSimulatedPort = (port: string): boolean => /^sim(:\/\/|$)/i.test(port);

/** Reads a port as users name it: a path, `tcp://host:port` for a serial-to-Ethernet converter, or `sim`. */
export function linkTarget(port: string, options: PortOptions): LinkTarget {
  if (port.toLowerCase() === 'sim') return simulatedLink(options.simulate());
  const offered = findInProcess(port);
  if (offered !== undefined) return simulatedLink(offered);
  if (port !== '' && !port.includes('://'))
    return serialLink(port, options.baudRate, options.busyAdvice, options.lowersLatency);
  const url = URL.canParse(port) ? new URL(port) : undefined;
  if (url?.protocol === 'tcp:' && url.port !== '') return tcpLink(url.hostname, Number(url.port));
  throw new UsageError(
    'PARAMETER_INVALID',
    `The port cannot be "${port}": it takes a path, tcp://host:port or sim`,
  );
}
