import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';
import { LIMIT_GROUPS, type HandPort, type LimitGroup } from './hand-port.js';
import type { Limits } from './limits.js';

/** On a slow link, polls of the limits are this many times the slowness apart, so that they leave the link to the state. */
const SLOW_LINK_SPACING = 40;
const POWER_ON_GROUPS = { speeds: 'powerOnSpeeds', forceLimits: 'powerOnForces' } as const;

/**
 * Decides when a hand's limits are read again. Reading them before every move would cost a stream two thirds of its
 * rate, so a stream goes without the reads of limits that equal the hand's power-on values, until a request fails.
 */
export class LimitChecks {
  readonly #port: HandPort;
  readonly #limits: Readonly<Record<LimitGroup, Limits>>;
  #lastMoveMs = -Infinity;
  #linkFaultCount = 0;
  #nextPollMs = 0;

  constructor(port: HandPort, limits: Readonly<Record<LimitGroup, Limits>>) {
    this.#port = port;
    this.#limits = limits;
  }

  /** True if a move now would follow closely on another. */
  get isStreaming(): boolean {
    return performance.now() - this.#lastMoveMs < MAX_COMMAND_AGE_MS;
  }

  checkAll(): void {
    for (const group of LIMIT_GROUPS) this.#limits[group].forgetKnown();
  }

  /** For a power dip that no move follows. Its reads wait behind commands, as those of the state do. */
  async poll(): Promise<void> {
    if (performance.now() < this.#nextPollMs) return;
    this.#nextPollMs = Infinity;
    try {
      for (const group of LIMIT_GROUPS) await this.#pollGroup(group);
    } finally {
      this.#nextPollMs = performance.now() + SLOW_LINK_SPACING * this.#port.replyTimer.slownessMs;
    }
  }

  beforeMove(): void {
    const { bus, replyTimer } = this.#port;
    const linkFaultCount = bus.counts.timeouts + bus.counts.reconnections;
    const hasTimeToSpare = !this.isStreaming && replyTimer.slownessMs === 0;
    if (hasTimeToSpare || linkFaultCount !== this.#linkFaultCount) this.checkAll();
    this.#linkFaultCount = linkFaultCount;
  }

  /** The power may have dipped between the look at the limits and the move. */
  afterMove(joints: readonly number[]): void {
    this.#lastMoveMs = performance.now();
    for (const group of LIMIT_GROUPS)
      if (this.#limits[group].isAtRisk(joints)) this.#limits[group].forgetKnown();
  }

  async #pollGroup(group: LimitGroup): Promise<void> {
    const limits = this.#limits[group];
    const present = await this.#port.poll(group);
    if (String(present) !== String(limits.values)) this.checkAll();
    if (!limits.lacksPowerOn) return;
    // These only save reads, so a hand that does not tell them is driven all the same.
    limits.notePowerOn(await this.#port.poll(POWER_ON_GROUPS[group]).catch(() => []));
  }
}
