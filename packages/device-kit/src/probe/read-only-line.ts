import { Bus, type LinkTarget } from '@taxelkit/device-link';
import { TaxelkitError } from '@taxelkit/foundation';

const SAMPLE_BYTES = 16;

/** The traffic so far, which tells silence from an echo and from garbage. */
export interface Traffic {
  sentCount: number;
  receivedCount: number;
  firstSent: Buffer;
  firstReceived: Buffer;
}

const sampleOf = (earlier: Buffer, bytes: Uint8Array): Buffer =>
  Buffer.concat([earlier, bytes]).subarray(0, SAMPLE_BYTES);

/** The doctor's only way to a serial line or a Modbus port. It passes read requests, and closes on any other frame. */
export class ReadOnlyLine {
  readonly traffic: Traffic = {
    sentCount: 0,
    receivedCount: 0,
    firstSent: Buffer.alloc(0),
    firstReceived: Buffer.alloc(0),
  };
  readonly #targetAt: (baudRate: number) => LinkTarget;
  readonly #isReadRequest: (frame: Uint8Array) => boolean;
  readonly #signal: AbortSignal;

  constructor(
    targetAt: (baudRate: number) => LinkTarget,
    isReadRequest: (frame: Uint8Array) => boolean,
    signal: AbortSignal,
  ) {
    this.#targetAt = targetAt;
    this.#isReadRequest = isReadRequest;
    this.#signal = signal;
  }

  /** Opens the line for one task. The signal closes it at once, and the task's requests then fail with `LINK_DOWN`. */
  async use<Result>(baudRate: number, task: (bus: Bus) => Promise<Result>): Promise<Result> {
    const target = this.#targetAt(baudRate);
    // Even opening the port would change its baud rate under the other program, and our reads could garble its commands.
    const holders = (await target.findOtherHolders?.()) ?? [];
    if (holders.length > 0)
      throw new TaxelkitError(
        'PORT_BUSY',
        `${target.name} is open in ${holders.join(', ')}, so nothing was sent`,
      );
    this.#signal.throwIfAborted();

    const bus = new Bus(this.#guard(target));
    bus.expectsSilence = true;
    const closings: Promise<void>[] = [];
    const close = (): void => void closings.push(bus.close());
    this.#signal.addEventListener('abort', close);
    try {
      await bus.open();
      return await task(bus);
    } finally {
      this.#signal.removeEventListener('abort', close);
      close();
      await Promise.all(closings);
    }
  }

  #guard(target: LinkTarget): LinkTarget {
    const { traffic } = this;
    return {
      name: target.name,
      open: async (events) => {
        const link = await target.open({
          onLost: (reason) => events.onLost(reason),
          onData: (bytes) => {
            traffic.receivedCount += bytes.length;
            traffic.firstReceived = sampleOf(traffic.firstReceived, bytes);
            events.onData(bytes);
          },
        });
        const write = (frame: Uint8Array): void => {
          if (!this.#isReadRequest(frame)) {
            events.onLost('The doctor only reads, and withheld a frame that is no read');
            return;
          }
          traffic.sentCount += frame.length;
          traffic.firstSent = sampleOf(traffic.firstSent, frame);
          link.write(frame);
        };
        return { write, close: () => link.close() };
      },
    };
  }
}
