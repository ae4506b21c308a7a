import { offerInProcess, type DeviceSession, type SimulatedDevice } from '@taxelkit/device-link';
import type { Runtime } from '@taxelkit/ros-runtime';

/** One driver process's port. After a crash nothing that this driver does reaches the device, not even its stop hooks. */
export class CrashablePort {
  readonly #port: { name: string; close: () => void };
  #hasCrashed = false;

  constructor(device: SimulatedDevice) {
    const connect = (send: (bytes: Uint8Array) => void): DeviceSession => {
      const session = device.connect((bytes) => {
        if (!this.#hasCrashed) send(bytes);
      });
      return {
        receive: (bytes) => {
          if (!this.#hasCrashed) session.receive(bytes);
        },
        close: () => session.close(),
      };
    };
    this.#port = offerInProcess({ connect });
  }

  get name(): string {
    return this.#port.name;
  }

  get hasCrashed(): boolean {
    return this.#hasCrashed;
  }

  /** Resolves when what is left of the driver has given up. */
  crash(runtime: Runtime): Promise<void> {
    this.#hasCrashed = true;
    return runtime.stop();
  }

  close(): void {
    this.#port.close();
  }
}
