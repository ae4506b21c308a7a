import { describeError, type Logger } from '@taxelkit/foundation';
import { describeFaults, JOINT_NAMES, type GroupName } from '@taxelkit/inspire-core';
import type { Health } from '@taxelkit/ros-runtime';
import { VENDOR_SERVICE_ADVICE, type RH56Hand } from '../hand/rh56-hand.js';

const SLOW_GROUPS: readonly GroupName[] = ['currents', 'errors', 'statuses', 'temperatures', 'forceLimits'];
const SLOW_PERIOD_MS = 350;
const SLOW_EXPIRY_MS = 2000;
const FAILURES_UNTIL_MISSING = 3;
/** Each try at a missing hand costs the bus a timeout. */
const PROBE_PERIOD_MS = 500;

/** Polls one hand, and knows whether it is there. */
export class HandWatcher {
  /** Why the hand is missing; undefined while it answers. */
  absence: string | undefined;
  readonly #hand: RH56Hand;
  readonly #name: string;
  readonly #logger: Logger;
  readonly #readings = new Map<GroupName, { values: number[]; atMs: number }>();
  #failures = 0;
  #lastPollMs = 0;
  #slowReadsDue = SLOW_GROUPS.length;
  #nextSlowGroup = 0;

  constructor(hand: RH56Hand, name: string, logger: Logger) {
    this.#hand = hand;
    this.#name = name;
    this.#logger = logger;
  }

  /** NaN unless it was read: angles and forces in the last poll, the rest within two seconds. */
  value(group: GroupName, joint: number): number {
    const reading = this.#readings.get(group);
    return reading !== undefined && performance.now() - reading.atMs < SLOW_EXPIRY_MS
      ? (reading.values[joint] ?? NaN)
      : NaN;
  }

  /** Angles and forces, and of the slow groups as many as are due, so that those are spread over the polls. */
  async poll(): Promise<void> {
    const elapsedMs = performance.now() - this.#lastPollMs;
    if (this.absence !== undefined && elapsedMs < PROBE_PERIOD_MS) return;
    this.#lastPollMs += elapsedMs;
    this.#slowReadsDue = Math.min(
      SLOW_GROUPS.length,
      this.#slowReadsDue + (SLOW_GROUPS.length * elapsedMs) / SLOW_PERIOD_MS,
    );
    this.#readings.delete('angles');
    this.#readings.delete('forces');
    try {
      await this.#read('angles');
      await this.#read('forces');
      for (; this.#slowReadsDue >= 1; this.#slowReadsDue -= 1) {
        await this.#read(SLOW_GROUPS[this.#nextSlowGroup++ % SLOW_GROUPS.length] ?? 'errors');
      }
    } catch (error) {
      if (++this.#failures < FAILURES_UNTIL_MISSING) return;
      if (this.absence === undefined)
        this.#logger.warn(`The ${this.#name} is missing. ${describeError(error)}. ${VENDOR_SERVICE_ADVICE}`);
      this.absence = describeError(error);
      this.#readings.clear();
    }
  }

  health(): Health {
    const { bus, handId, busyWith } = this.#hand;
    const faults = JOINT_NAMES.map(
      (name, joint) =>
        [
          name,
          describeFaults(this.value('errors', joint), this.value('statuses', joint)).join(', '),
        ] as const,
    ).filter(([, text]) => text !== '');
    const values = {
      bus_timeouts: bus.counts.timeouts,
      bus_discarded_bytes: bus.counts.discardedBytes,
      bus_reconnections: bus.counts.reconnections,
    };
    const report = {
      hardwareId: `${bus.name} ID ${handId}`,
      values: { ...Object.fromEntries(faults), ...values },
    };
    if (this.absence !== undefined) return { ...report, level: 'error', message: this.absence };
    if (faults.length > 0)
      return { ...report, level: 'error', message: faults.map((fault) => fault.join(': ')).join('; ') };
    return { ...report, level: 'ok', message: busyWith === undefined ? 'Ready' : `Busy with ${busyWith}` };
  }

  async #read(group: GroupName): Promise<void> {
    this.#readings.set(group, { values: await this.#hand.read(group, 1), atMs: performance.now() });
    if (this.absence !== undefined) this.#logger.info(`The ${this.#name} is back`);
    this.absence = undefined;
    this.#failures = 0;
  }
}
