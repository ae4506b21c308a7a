import { UsageError } from '@taxelkit/foundation';
import type { LinkTarget } from './byte-link.js';
import { findInProcess } from './in-process-ports.js';
import { serialLink, type SerialOptions } from './serial-link.js';
import { simulatedLink, type SimulatedDevice } from './simulated-device.js';
import { tcpLink } from './tcp-link.js';

export interface PortOptions extends SerialOptions {
  /** Without it, there is no port `sim`. */
  simulate?(): SimulatedDevice;
}

/** True for `sim`, and for a device that is offered in this process. */
export const isSimulatedPort = (port: string): boolean => /^sim(:\/\/|$)/i.test(port);

/** Reads a port as users name it: a path, `tcp://host:port` for a serial-to-Ethernet converter, or `sim`. */
export function linkTarget(port: string, options: PortOptions): LinkTarget {
  const simulated = port.toLowerCase() === 'sim' ? options.simulate?.() : findInProcess(port);
  if (simulated !== undefined) return simulatedLink(simulated);
  if (port !== '' && !port.includes('://') && !isSimulatedPort(port)) return serialLink(port, options);
  const url = URL.canParse(port) ? new URL(port) : undefined;
  if (url?.protocol === 'tcp:' && url.port !== '') return tcpLink(url.hostname, Number(url.port));
  const forms = options.simulate ? 'a path, tcp://host:port or sim' : 'a path or tcp://host:port';
  throw new UsageError('PARAMETER_INVALID', `The port cannot be "${port}": it takes ${forms}`);
}
