import { type SimulatedWire } from '@taxelkit/device-link';
import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';
import { GROUPS, type SimulatedHand } from '@taxelkit/inspire-core/internal';
import { BACKLOG_MS } from '../gateway-client.js';
import type { SimulatedTime } from '../simulated-time.js';
import { MAX_DELAY_MS, StormyCable } from '../stormy-cable.js';
import type { Circumstances } from './circumstances.js';
import type { HandFault } from './events.js';
import type { Freshness } from './hand-user.js';

/** Twice the longest round trip, which is what a round of the driver may add once replies have been late. */
const SLOW_LINK_MS = 4 * MAX_DELAY_MS;
/** The same on a sound link. */
const SOUND_LINK_MS = 30;
/** The longest gap that the driver allows between its look at the limits and a move. */
const ROUND_GAP_MS = 50;
/** For a driver to reopen its link, and to find its hand again. */
const RECOVERY_MS = 2000;

export interface FaultyHand {
  wire: SimulatedWire;
  hand: SimulatedHand;
  /** True for Modbus RTU, whose replies show only their size. */
  hasAnonymousReplies: boolean;
  /** Returns true if that has also ended the driver's connection. */
  restart(): boolean;
}

function makesRepliesLate(fault: HandFault): boolean {
  // A driver cannot tell a short stall from a late reply.
  if (fault.do === 'stall') return fault.forMs <= 2 * MAX_DELAY_MS;
  return fault.do === 'delay' || (fault.do === 'spoil reply' && fault.how === 'late');
}

function losesReplies(fault: HandFault): boolean {
  if (fault.do === 'reboot') return fault.forMs > 0;
  if (fault.do === 'spoil reply') return fault.how === 'drop';
  return fault.do === 'cut' || fault.do === 'lose' || fault.do === 'corrupt';
}

/** Causes the faults of the cable, the hand's power and the driver's process, and knows what the driver cannot be blamed for. */
export class HandFaults implements Circumstances {
  readonly cable: StormyCable;
  readonly #device: FaultyHand;
  readonly #time: SimulatedTime;
  #slownessMs = SOUND_LINK_MS;
  #lastRebootMs = -Infinity;
  #bootedAtMs = -Infinity;
  #stallEndMs = -Infinity;
  #outageEndMs = -Infinity;
  #rebootsBeforeMove = false;

  constructor(device: FaultyHand, time: SimulatedTime) {
    this.cable = new StormyCable(device.wire);
    this.#device = device;
    this.#time = time;
    const write = device.hand.write.bind(device.hand);
    device.hand.write = (address, data) => {
      const isMove = address >= GROUPS.targetAngles.address && address < GROUPS.forceLimits.address;
      if (isMove && this.#rebootsBeforeMove) {
        this.#rebootsBeforeMove = false;
        this.#reboot(0);
      }
      write(address, data);
    };
  }

  /** When the last fault so far ends that keeps the driver from its hand. */
  get wholeAtMs(): number {
    return Math.max(this.cable.wholeAtMs, this.#bootedAtMs, this.#stallEndMs);
  }

  sentMs(): number {
    return this.cable.requestSentMs;
  }

  slownessMs(): number {
    return this.#slownessMs;
  }

  isRightAfterReboot(): boolean {
    return this.cable.requestSentMs - this.#lastRebootMs <= ROUND_GAP_MS + this.#slownessMs;
  }

  calmAtMs(): number {
    return Math.max(this.wholeAtMs + RECOVERY_MS, this.#outageEndMs);
  }

  /** No driver runs until then. */
  noteOutage(untilMs: number): void {
    this.#outageEndMs = untilMs;
  }

  /** Of a command that is sent now, and then waits out a stall of this length. */
  freshnessBefore(stallMs: number): Freshness {
    if (stallMs > MAX_COMMAND_AGE_MS) return 'too old';
    return stallMs > 0 || performance.now() - this.#stallEndMs < BACKLOG_MS ? 'doubtful' : 'fresh';
  }

  cause(fault: HandFault): void {
    // A driver can take an anonymous reply for the late one to a request whose own was lost.
    const maySeemLate = this.#device.hasAnonymousReplies && losesReplies(fault);
    if (maySeemLate || makesRepliesLate(fault)) this.#slownessMs = SLOW_LINK_MS;
    if (fault.do === 'reboot') this.#reboot(fault.forMs);
    else if (fault.do === 'reboot before a move') this.#rebootsBeforeMove = true;
    else if (fault.do === 'stall') this.#stall(fault.forMs);
    else this.cable.add(fault);
  }

  #stall(durationMs: number): void {
    this.#time.stall(durationMs);
    this.#stallEndMs = performance.now();
  }

  #reboot(durationMs: number): void {
    const { hand } = this.#device;
    this.#lastRebootMs = performance.now();
    const isDisconnected = this.#device.restart();
    if (durationMs === 0 && !isDisconnected) return;
    this.#bootedAtMs = Math.max(this.#bootedAtMs, performance.now() + durationMs);
    if (durationMs === 0) return;
    hand.isPluggedIn = false;
    setTimeout(() => {
      hand.isPluggedIn = performance.now() >= this.#bootedAtMs;
    }, durationMs);
  }
}
