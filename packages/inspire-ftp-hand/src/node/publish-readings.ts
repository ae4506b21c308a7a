import type { Presence } from '@taxelkit/device-link';
import { describeHandFaults } from '@taxelkit/inspire-core';
import { TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { HandState, HandTouch } from '@taxelkit/inspire-hand-msgs';
import { pollAtRate, watchAtRate, type RosNode } from '@taxelkit/ros-runtime/internal';
import type { DdsParticipant } from '@taxelkit/unitree-dds';
import { unitreeTopics } from '../dds/unitree-topics.js';
import type { FtpHand } from '../hand/ftp-hand.js';
import type { FtpParameters } from './parameters.js';

/** One hand, and where its readings go. */
export interface HandOutlet {
  node: RosNode;
  dds: DdsParticipant | undefined;
  rosBase: string;
  suffix: string;
  hand: FtpHand;
  presence: Presence;
  warn: (kind: string, text: string) => void;
}

export interface StateStatus {
  topic: string;
  faults: string[];
  unreadGroups: string[];
}

export interface TouchStatus {
  rateHz: number;
  unreadRegions: string[];
  /** Of samples that were kept off DDS. */
  skippedCount: number;
}

/** Polls and publishes the hand's state. The status that it returns follows the newest poll. */
export function publishState(
  { node, dds, rosBase, suffix, hand, presence }: HandOutlet,
  { state_rate, state_groups }: FtpParameters,
): Readonly<StateStatus> {
  const publisher = node.createPublisher(HandState, `${rosBase}/state`);
  const writeToDds = dds?.createWriter(unitreeTopics(suffix).state);
  const status: StateStatus = { topic: publisher.topic, faults: [], unreadGroups: [] };
  const poller = watchAtRate(node, state_rate, async (isToPublish) => {
    if (!presence.isWorthAsking) return;
    const stamp = node.clock.now();
    const needsPing = presence.absence !== undefined || state_groups.length === 0;
    const state = await (needsPing ? hand.ping() : Promise.resolve())
      .then(() => hand.readState())
      .catch((error: unknown) => {
        if (!node.stopSignal.aborted) presence.noteFailure(error);
      });
    if (state === undefined) return;
    presence.noteAnswer();
    status.faults = describeHandFaults(state.err, state.status);
    status.unreadGroups = state_groups.filter((group) => state[group].length === 0);
    // Unitree's programs index the angles without checking that there are any.
    if (!isToPublish || state.angle_act.length === 0) return;
    publisher.publish({ header: { stamp }, ...state });
    writeToDds?.(state);
  });
  node.tune('state_rate', { apply: (rateHz) => poller.setRate(rateHz) });
  return status;
}

/** Polls and publishes the hand's touch. The status that it returns follows the newest poll. */
export function publishTouch(
  { node, dds, rosBase, suffix, hand, presence, warn }: HandOutlet,
  firstRateHz: number,
): Readonly<TouchStatus> {
  const publisher = node.createPublisher(HandTouch, `${rosBase}/touch`);
  const writeToDds = dds?.createWriter(unitreeTopics(suffix).touch);
  const status: TouchStatus = { rateHz: firstRateHz, unreadRegions: [], skippedCount: 0 };
  const poller = pollAtRate(node, firstRateHz, async () => {
    if (presence.absence !== undefined) return;
    const stamp = node.clock.now();
    // The state's poll finds out why a hand does not answer.
    const touch = await hand.readTouch().catch(() => undefined);
    if (touch === undefined) return;
    const unread = TOUCH_REGIONS.filter(({ field }) => touch[field].length === 0).map(({ name }) => name);
    status.unreadRegions = unread;
    if (unread.length === 0) writeToDds?.(touch);
    else if (writeToDds !== undefined) {
      // Unitree's subscriber reshapes every region, and an empty one ends its thread.
      status.skippedCount += 1;
      warn('touch skipped', `Skipped a touch sample on DDS. Not read, or out of range: ${unread.join(', ')}`);
    }
    if (unread.length < TOUCH_REGIONS.length) publisher.publish({ header: { stamp }, ...touch });
  });
  node.tune('touch_rate', {
    fallback: () => status.rateHz,
    apply(rateHz) {
      status.rateHz = rateHz;
      poller.setRate(rateHz);
    },
  });
  return status;
}
