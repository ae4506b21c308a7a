import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import type { LinkTarget } from './byte-link.js';
import { findPortHolders } from './port-holders.js';
import { listSerialPorts, permissionRemedy } from './serial-ports.js';

/** `set` writes the modem lines too, so they are given as an open port has them. */
const LOW_LATENCY = { lowLatency: true, dtr: true, rts: true };

async function explain(path: string, cause: unknown, busyAdvice: string): Promise<TaxelkitError> {
  const text = describeError(cause);
  if (/no such file/i.test(text)) {
    const present = listSerialPorts().join(', ') || 'none';
    return new TaxelkitError(
      'PORT_MISSING',
      `There is no ${path}. Is the adapter plugged in? Serial ports present: ${present}`,
      { cause },
    );
  }
  if (/permission denied/i.test(text)) {
    return new TaxelkitError(
      'PORT_NOT_PERMITTED',
      `This user may not open ${path}. ${permissionRemedy(path)}`,
      { cause },
    );
  }
  if (/busy|cannot lock/i.test(text)) {
    const holders = await findPortHolders(path);
    const who = holders.length > 0 ? `: ${holders.join(', ')}` : `; "sudo fuser -v ${path}" names it`;
    return new TaxelkitError('PORT_BUSY', `Another program holds ${path}${who}. ${busyAdvice}`.trim(), {
      cause,
    });
  }
  return new TaxelkitError('PORT_FAILED', `Cannot use ${path} as a serial port: ${text}`, { cause });
}

export interface SerialOptions {
  baudRate: number;
  /** Which program usually holds this kind of device. */
  busyAdvice?: string;
  /** Asks a USB adapter to pass on short replies at once. That setting outlasts the program. */
  lowersLatency?: boolean;
}

/** A serial port in 8N1, locked against other programs. */
export function serialLink(
  path: string,
  { baudRate, busyAdvice = '', lowersLatency = false }: SerialOptions,
): LinkTarget {
  return {
    name: path,
    findOtherHolders: () => findPortHolders(path),
    async open(events) {
      // Loaded late, so that simulators and TCP work where its binary does not.
      const { SerialPort } = await import('serialport');
      const port = new SerialPort({ path, baudRate, autoOpen: false });
      const failure = await new Promise<Error | null>((resolve) => port.open(resolve));
      if (failure) throw await explain(path, failure, busyAdvice);
      // Not every port has that setting, and a slow one still works.
      if (lowersLatency) await new Promise((resolve) => port.set(LOW_LATENCY, resolve));
      port.on('data', (bytes: Buffer) => events.onData(bytes));
      port.on('error', (error) => events.onLost(`${path} failed: ${error.message}`));
      port.on('close', () => events.onLost(`${path} was unplugged`));
      return {
        write: (bytes) => void port.write(bytes),
        close: () => new Promise((resolve) => port.close(() => resolve())),
      };
    },
  };
}
