import { SetpointStream } from '@taxelkit/device-link';
import { sleep, TaxelkitError } from '@taxelkit/foundation';
import { JOINT_NAMES, LEAVE_ALONE } from '@taxelkit/inspire-core';
import type { RosNode } from '@taxelkit/ros-runtime';
import type { RH56Hand } from '../hand/rh56-hand.js';
import type { Gesture } from './gestures.js';
import { HandWatcher } from './hand-watcher.js';

/** In the order of every array of twelve. */
export const SIDES = ['right', 'left'] as const;
export type Side = (typeof SIDES)[number];

/** Writing both hands at 100 Hz would take over half the bus, and a hand acts only every 20 ms. */
const MIN_WRITE_GAP_MS = 20;
/** For each hand's commands. With an adapter that takes 6.6 ms a request, more would starve the state. */
const MAX_BUS_SHARE = 1 / 6;
/** Time for the fingers to get out of the thumb's way. */
const GESTURE_STEP_MS = 800;

const moved = (angles: readonly number[]): [joint: number, angle: number][] =>
  [...angles.entries()].filter(([, angle]) => angle >= 0);

/** A hand as the node drives it. Commands come by topic, service and gesture, and the newest always wins. */
export class DrivenHand {
  readonly watcher: HandWatcher;
  readonly #setpoints: SetpointStream<number>;
  readonly #node: RosNode;
  #commandCount = 0;
  #droppedCount = 0;

  constructor(
    readonly side: Side,
    readonly hand: RH56Hand,
    node: RosNode,
  ) {
    this.#node = node;
    this.watcher = new HandWatcher(hand, `${side} hand`, node.logger);
    this.#setpoints = new SetpointStream({
      minGapMs: MIN_WRITE_GAP_MS,
      maxLinkShare: MAX_BUS_SHARE,
      whenReady: () => this.#afterSaving(),
      write: (angles) => this.#write(angles),
      onDropped: (reason) => this.#reportDropped(reason),
    });
    node.reportHealth(`${side} hand`, () => {
      const health = this.watcher.health();
      return { ...health, values: { ...health.values, commands_dropped: this.#droppedCount } };
    });
    // A running routine holds its fingers before the bus closes.
    node.onStop(() => Promise.all([hand.idle(), this.#setpoints.flush()]));
  }

  stream(angles: readonly number[]): void {
    if (moved(angles).length === 0) return;
    this.#commandCount += 1;
    this.#setpoints.offer(moved(angles));
  }

  async setAngles(angles: readonly number[]): Promise<void> {
    // A command that is about to be refused replaces nothing.
    if (this.hand.busyWith === undefined) {
      this.#commandCount += 1;
      this.#setpoints.withdraw(moved(angles).map(([joint]) => joint));
    }
    await this.hand.setAngles(angles);
  }

  async perform(gesture: Gesture): Promise<void> {
    const { stopSignal } = this.#node;
    let ownCount = this.#commandCount;
    for (const [index, angles] of gesture.entries()) {
      if (index > 0) await sleep(GESTURE_STEP_MS, stopSignal);
      if (this.#commandCount !== ownCount++ || stopSignal.aborted)
        throw new TaxelkitError('SUPERSEDED', 'A newer command ended the gesture');
      await this.setAngles(angles);
    }
  }

  /** Saving keeps the whole bus quiet for a second. */
  async #afterSaving(): Promise<void> {
    const { bus } = this.hand;
    const { timeouts } = bus.counts;
    await bus.whenNotHeld();
    while (this.hand.busyWith === 'saving') await this.hand.idle();
    if (bus.counts.timeouts > timeouts)
      throw new TaxelkitError('REPLY_TIMEOUT', 'the bus went silent while saving');
  }

  async #write(angles: ReadonlyMap<number, number>): Promise<void> {
    const { busyWith } = this.hand;
    // After a routine, a setpoint from before it would come as a surprise.
    if (busyWith !== undefined) {
      this.#reportDropped(`it is busy with ${busyWith}`);
      return;
    }
    // Trying would cost the other hand a timeout each time.
    if (this.watcher.presence.absence !== undefined) throw new TaxelkitError('HAND_MISSING', 'it is missing');
    await this.hand.setAngles(
      JOINT_NAMES.map((_, joint) => angles.get(joint) ?? LEAVE_ALONE),
      1,
    );
  }

  #reportDropped(reason: string): void {
    this.#droppedCount += 1;
    this.#node.warnings.warn(
      `dropped ${this.side}`,
      `Dropped a command for the ${this.side} hand: ${reason}`,
    );
  }
}
