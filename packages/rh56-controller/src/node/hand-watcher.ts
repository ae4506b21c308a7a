import { Presence } from '@taxelkit/device-link';
import type { Logger } from '@taxelkit/foundation';
import {
  describeFaults,
  handHealth,
  JOINT_NAMES,
  type GroupName,
  type HandCondition,
} from '@taxelkit/inspire-core/internal';
import type { Health } from '@taxelkit/ros-runtime';
import { VENDOR_SERVICE_ADVICE, type RH56Hand } from '../hand/rh56-hand.js';

const FAST_GROUPS: readonly GroupName[] = ['angles', 'forces'];
const SLOW_GROUPS: readonly GroupName[] = ['currents', 'errors', 'statuses', 'temperatures', 'forceLimits'];
const SLOW_PERIOD_MS = 350;
/** A poll that has taken this long reads no further slow group, so that a slow link is left to the angles and forces. */
const POLL_BUDGET_MS = 100;
const SLOW_EXPIRY_MS = 2000;

/** Polls one hand, and knows whether it is there. */
export class HandWatcher {
  readonly presence: Presence;
  readonly #hand: RH56Hand;
  readonly #readings = new Map<GroupName, { values: number[]; atMs: number }>();
  #lastPollMs = 0;
  #slowReadsDue = SLOW_GROUPS.length;
  #nextSlowGroup = 0;

  constructor(hand: RH56Hand, name: string, logger: Logger) {
    this.#hand = hand;
    this.presence = new Presence(name, logger, VENDOR_SERVICE_ADVICE);
  }

  /** NaN unless it was read: angles and forces in the last poll that ended or since, the rest within two seconds. */
  value(group: GroupName, joint: number): number {
    const reading = this.#readings.get(group);
    return reading !== undefined && performance.now() - reading.atMs < SLOW_EXPIRY_MS
      ? (reading.values.at(joint) ?? NaN)
      : NaN;
  }

  /**
   * Angles and forces, and of the slow groups as many as are due, so that those are spread over the polls.
   * Saving holds the bus for a second. With `skipsSaving`, the hand goes unread meanwhile instead of being waited for.
   * Resolves to whether the angles were read.
   */
  async poll(skipsSaving: boolean): Promise<boolean> {
    const elapsedMs = performance.now() - this.#lastPollMs;
    if (!this.presence.isWorthAsking) return false;
    this.#lastPollMs += elapsedMs;
    this.#slowReadsDue = Math.min(
      SLOW_GROUPS.length,
      this.#slowReadsDue + (SLOW_GROUPS.length * elapsedMs) / SLOW_PERIOD_MS,
    );
    const mayRead = (): boolean => !skipsSaving || this.#hand.busyWith !== 'saving';
    const unread = new Set(FAST_GROUPS);
    try {
      for (const group of FAST_GROUPS) {
        if (!mayRead()) break;
        await this.#read(group);
        unread.delete(group);
      }
      while (this.#slowReadsDue >= 1 && mayRead()) {
        await this.#readNextSlowGroup();
        this.#slowReadsDue -= 1;
        if (performance.now() - this.#lastPollMs > POLL_BUDGET_MS) break;
      }
    } catch (error) {
      this.presence.noteFailure(error);
      if (this.presence.absence !== undefined) this.#readings.clear();
    }
    for (const group of unread) this.#readings.delete(group);
    return !unread.has('angles');
  }

  /** Forgets angles and forces that are older than this. */
  forgetFastReadings(maxAgeMs: number): void {
    for (const [group, { atMs }] of this.#readings)
      if (FAST_GROUPS.includes(group) && performance.now() - atMs > maxAgeMs) this.#readings.delete(group);
  }

  health(): Health {
    const { bus, handId } = this.#hand;
    const faults = JOINT_NAMES.flatMap((name, joint): [string, string][] => {
      const text = describeFaults(this.value('errors', joint), this.value('statuses', joint)).join(', ');
      return text === '' ? [] : [[name, text]];
    });
    return {
      ...handHealth(this.#condition(faults.map((fault) => fault.join(': '))), this.#hand),
      hardwareId: `${bus.name} ID ${handId}`,
      values: { ...Object.fromEntries(faults), ...bus.healthValues },
    };
  }

  #condition(faults: readonly string[]): HandCondition {
    const { absence, hasTimedOut } = this.presence;
    const { busyWith } = this.#hand;
    if (absence !== undefined) return { name: 'missing', reason: absence, hasTimedOut };
    if (faults.length > 0) return { name: 'faulty', faults };
    return busyWith === undefined ? { name: 'ready' } : { name: 'busy', activity: `Busy with ${busyWith}` };
  }

  async #readNextSlowGroup(): Promise<void> {
    const group = SLOW_GROUPS[this.#nextSlowGroup] ?? 'errors';
    this.#nextSlowGroup = (this.#nextSlowGroup + 1) % SLOW_GROUPS.length;
    await this.#read(group);
  }

  async #read(group: GroupName): Promise<void> {
    this.#readings.set(group, { values: await this.#hand.read(group, 1), atMs: performance.now() });
    this.presence.noteAnswer();
  }
}
