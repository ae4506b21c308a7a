import { offerInProcess, type DeviceSession, type SimulatedDevice } from '@taxelkit/device-link';
import { Runtime } from '@taxelkit/ros-runtime';
import { GatewayClient, type Commander } from './gateway-client.js';

export interface ProcessOptions {
  cable: SimulatedDevice;
  addDriver(runtime: Runtime, port: string): Promise<unknown>;
  usesGateway: boolean;
  onLog(text: string): void;
}

/** One life of a driver, from its start to its stop or its crash. */
export class DriverProcess {
  /** Undefined unless the driver has started, and has not been ended. */
  commander: Commander | undefined;
  readonly #options: ProcessOptions;
  readonly #sessions: DeviceSession[] = [];
  #runtime: Runtime | undefined;
  #state: 'alive' | 'stopped' | 'crashed' = 'alive';

  constructor(options: ProcessOptions) {
    this.#options = options;
  }

  async start(): Promise<void> {
    const options = this.#options;
    const port = offerInProcess({ connect: (send) => this.#connect(send) });
    const onLog = ({ text }: { text: string }): void => {
      if (this.#state !== 'crashed') options.onLog(text);
    };
    const runtime = await Runtime.create({ backend: 'embedded', onLog });
    this.#runtime = runtime;
    void runtime.finished.catch(() => undefined).then(port.close);
    try {
      await options.addDriver(runtime, port.name);
      const commander = options.usesGateway ? new GatewayClient(runtime) : runtime.createNode('user');
      await runtime.start();
      if (this.#state === 'alive') this.commander = commander;
    } catch (error) {
      if (this.#state === 'alive') throw error;
    }
  }

  async stop(): Promise<void> {
    if (this.#state === 'alive') this.#state = 'stopped';
    this.commander = undefined;
    await this.#runtime?.stop();
  }

  /** The cable is taken away first, so nothing that the stop hooks do reaches the device. */
  crash(): void {
    this.#state = 'crashed';
    for (const session of this.#sessions) session.close();
    void this.stop();
  }

  #connect(send: (bytes: Uint8Array) => void): DeviceSession {
    if (this.#state === 'crashed') return { receive: () => undefined, close: () => undefined };
    const session = this.#options.cable.connect(send);
    this.#sessions.push(session);
    return session;
  }
}
