import { Owners } from '@taxelkit/device-link';
import { MAX_COMMAND_AGE_MS, sleep, TaxelkitError } from '@taxelkit/foundation/internal';
import { JOINT_NAMES } from '@taxelkit/inspire-core';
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
const NEWER_COMMAND = 'A newer command';

/**
 * A hand as the node drives it. Rule 4: its fingers follow one source at a time. A command of any kind ends a gesture,
 * and a grip or a calibration keeps the hand to itself until it is done.
 */
export class DrivenHand {
  readonly watcher: HandWatcher;
  readonly #owners = new Owners<string>();
  readonly #node: RosNode;
  #droppedCount = 0;

  constructor(
    readonly side: Side,
    readonly hand: RH56Hand,
    node: RosNode,
  ) {
    this.#node = node;
    this.watcher = new HandWatcher(hand, `${side} hand`, node.logger);
    hand.keeper.supervise({
      minGapMs: MIN_WRITE_GAP_MS,
      maxLinkShare: MAX_BUS_SHARE,
      absence: () => this.watcher.presence.absence,
      onDropped: (reason) => this.#reportDropped(reason),
    });
    node.reportHealth(`${side} hand`, () => {
      const health = this.watcher.health();
      return { ...health, values: { ...health.values, commands_dropped: this.#droppedCount } };
    });
    // A running routine holds its fingers before the bus closes.
    node.onStop(() => hand.idle().then(() => hand.keeper.finish()));
    node.stopSignal.addEventListener('abort', () => this.#owners.interrupt('The end of the driver'));
  }

  /** The command's age counts from `askedMs`. */
  stream(angles: readonly number[], askedMs = performance.now()): void {
    if (angles.every((angle) => angle < 0)) return;
    const { busyWith } = this.hand;
    // After a routine that moves the hand, a setpoint from before its end would come as a surprise.
    if (busyWith !== undefined && busyWith !== 'saving') {
      this.#reportDropped(`it is busy with ${busyWith}`);
      return;
    }
    this.#owners.interrupt(NEWER_COMMAND);
    this.hand.keeper.offer({ targetAngles: angles }, askedMs);
  }

  setAngles(angles: readonly number[], askedMs: number): Promise<void> {
    return this.takeOver((hand) => hand.setAngles(angles, undefined, askedMs));
  }

  /** For a command or a routine that moves the fingers. */
  takeOver<Result>(task: (hand: RH56Hand) => Promise<Result>): Promise<Result> {
    this.#owners.interrupt(NEWER_COMMAND);
    return task(this.hand);
  }

  async perform(gesture: Gesture): Promise<void> {
    let endedBy = '';
    const claim = this.#owners.claim(JOINT_NAMES, NEWER_COMMAND, (reason) => {
      endedBy = reason;
    });
    try {
      let dueMs = performance.now();
      for (const [index, angles] of gesture.entries()) {
        if (index > 0) await sleep(GESTURE_STEP_MS, claim.signal);
        if (performance.now() - dueMs > MAX_COMMAND_AGE_MS)
          this.#owners.interrupt('A stall of the driver or its link');
        if (claim.signal.aborted) throw new TaxelkitError('SUPERSEDED', `${endedBy} ended the gesture`);
        dueMs = performance.now() + GESTURE_STEP_MS;
        await this.hand.setAngles(angles);
      }
    } finally {
      claim.release();
    }
  }

  #reportDropped(reason: string): void {
    this.#droppedCount += 1;
    this.#node.warnings.warn(
      `dropped ${this.side}`,
      `Dropped a command for the ${this.side} hand: ${reason}`,
    );
  }
}
