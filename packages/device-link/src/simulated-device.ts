import type { LinkTarget } from './byte-link.js';

/** One host's connection to a simulated device. */
export interface DeviceSession {
  receive(bytes: Uint8Array): void;
  close(): void;
}

export interface SimulatedDevice {
  connect(send: (bytes: Uint8Array) => void): DeviceSession;
}

/** A link inside the process. It carries the same bytes as a cable would. */
export function simulatedLink(device: SimulatedDevice): LinkTarget {
  return {
    name: 'sim',
    open(events) {
      const session = device.connect((bytes) => events.onData(bytes));
      return Promise.resolve({
        write: (bytes) => session.receive(bytes),
        close: () => {
          session.close();
          return Promise.resolve();
        },
      });
    },
  };
}
