import type { DeviceSession, ReplyFault, SimulatedDevice, SimulatedWire } from '@taxelkit/device-link';
import { seededUniform } from '@taxelkit/foundation/internal';
import fc from 'fast-check';

type Direction = 'requests' | 'replies';

export type CableFault =
  | { do: 'cut'; forMs: number }
  | { do: 'lose' | 'corrupt'; what: Direction; percent: number; forMs: number }
  /** In their order, as a busy adapter or computer does. */
  | { do: 'delay'; what: Direction; byMs: number; forMs: number }
  | { do: 'spoil reply'; how: ReplyFault };

const direction = fc.constantFrom<Direction>('replies', 'requests');
const forMs = fc.constantFrom(5, 30, 70, 150, 400, 1000);

export const cableFault: fc.Arbitrary<CableFault> = fc.oneof(
  fc.record({ do: fc.constant('cut'), forMs }),
  fc.record({
    do: fc.constantFrom('lose', 'corrupt'),
    what: direction,
    percent: fc.constantFrom(100, 50, 15),
    forMs,
  }),
  fc.record({ do: fc.constant('delay'), what: direction, byMs: fc.constantFrom(20, 50, 120), forMs }),
  fc.record({
    do: fc.constant('spoil reply'),
    how: fc.constantFrom<ReplyFault>('drop', 'late', 'noise', 'split', 'unrequested'),
  }),
);

/** The longest that this cable holds back a packet. */
export const MAX_DELAY_MS = 120;

/** A cable between a driver and a simulated device, with faults in both directions. */
export class StormyCable implements SimulatedDevice {
  /** When the last fault so far ends. */
  wholeAtMs = -Infinity;
  /** Called after the device has taken a request. */
  onDelivered: () => void = () => undefined;
  /** When the driver sent the request that the device is taking. */
  requestSentMs = 0;
  readonly #device: SimulatedWire;
  readonly #random = seededUniform(1);
  #faults: { fault: CableFault; untilMs: number }[] = [];
  #filters: { isLost: (request: Uint8Array) => boolean; untilMs: number }[] = [];

  constructor(device: SimulatedWire) {
    this.#device = device;
  }

  add(fault: CableFault): void {
    if (fault.do === 'spoil reply') this.#device.nextFaults.push(fault.how);
    const untilMs = this.#noteFault('forMs' in fault ? fault.forMs : 0);
    this.#faults.push({ fault, untilMs });
  }

  loseRequests(isLost: (request: Uint8Array) => boolean, durationMs: number): void {
    this.#filters.push({ isLost, untilMs: this.#noteFault(durationMs) });
  }

  connect(send: (bytes: Uint8Array) => void): DeviceSession {
    let isOpen = true;
    const session = this.#device.connect(this.#carrier('replies', (bytes) => isOpen && send(bytes)));
    const carryRequest = this.#carrier('requests', (bytes, sentMs) => {
      if (!isOpen) return;
      this.requestSentMs = sentMs;
      session.receive(bytes);
      this.onDelivered();
    });
    return {
      receive: (bytes) => {
        this.#filters = this.#filters.filter(({ untilMs }) => performance.now() < untilMs);
        if (!this.#filters.some(({ isLost }) => isLost(bytes))) carryRequest(bytes);
      },
      close: () => {
        isOpen = false;
        session.close();
      },
    };
  }

  #noteFault(durationMs: number): number {
    const untilMs = performance.now() + durationMs;
    this.wholeAtMs = Math.max(this.wholeAtMs, untilMs + MAX_DELAY_MS);
    return untilMs;
  }

  #carrier(
    what: Direction,
    deliver: (bytes: Uint8Array, sentMs: number) => unknown,
  ): (bytes: Uint8Array) => void {
    const held: (() => unknown)[] = [];
    let lastDueMs = 0;
    return (sent) => {
      const sentMs = performance.now();
      const { bytes, delayMs } = this.#treat(what, sent);
      if (bytes === undefined) return;
      if (delayMs === 0 && held.length === 0) {
        deliver(bytes, sentMs);
        return;
      }
      held.push(() => deliver(bytes, sentMs));
      lastDueMs = Math.max(lastDueMs, sentMs + delayMs);
      setTimeout(() => held.shift()?.(), lastDueMs - sentMs);
    };
  }

  #treat(what: Direction, sent: Uint8Array): { bytes?: Uint8Array; delayMs: number } {
    this.#faults = this.#faults.filter(({ untilMs }) => performance.now() < untilMs);
    let bytes = sent;
    let delayMs = 0;
    for (const { fault } of this.#faults) {
      if (fault.do === 'cut') return { delayMs };
      if (fault.do === 'spoil reply' || fault.what !== what) continue;
      if (fault.do === 'delay') delayMs = fault.byMs;
      else if (100 * this.#random() >= fault.percent) continue;
      else if (fault.do === 'lose') return { delayMs };
      // Only one bit, since no checksum promises to catch more.
      else bytes = this.#withFlippedBit(sent);
    }
    return { bytes, delayMs };
  }

  #withFlippedBit(bytes: Uint8Array): Buffer {
    const copy = Buffer.from(bytes);
    const index = Math.floor(this.#random() * copy.length);
    const bit = 1 << Math.floor(8 * this.#random());
    copy.writeUInt8(copy.readUInt8(index) ^ bit, index);
    return copy;
  }
}
