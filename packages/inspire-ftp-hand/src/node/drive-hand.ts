import { Presence } from '@taxelkit/device-link';
import { describeHandFaults, handHealth, keepLimits } from '@taxelkit/inspire-core/internal';
import { TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { HandState, HandTouch } from '@taxelkit/inspire-hand-msgs';
import { pollAtRate, watchAtRate, type Health, type RosNode } from '@taxelkit/ros-runtime/internal';
import type { DdsParticipant } from '@taxelkit/unitree-dds';
import { unitreeTopics } from '../dds/unitree-topics.js';
import type { FtpHand, FtpTouch } from '../hand/ftp-hand.js';
import { protocolOf } from '../hand/link.js';
import { CommandStream } from './command-stream.js';
import { obeyDdsCommands, obeyRosCommands } from './command-topics.js';
import { offerServices } from './hand-services.js';
import { SIDE_NAMES, type FtpParameters, type Wiring } from './parameters.js';
import { topicNames } from './topic-names.js';

/** A write takes 12 ms on RS-485, and the hand acts only every 31. */
const MIN_WRITE_GAP_MS = { tcp: 5, rtu: 30 };
const DEFAULT_TOUCH_HZ = { tcp: 30, rtu: 0 };

export interface WiredHand extends Wiring {
  hand: FtpHand;
}

/** Wires one hand to its ROS topics and services, and to Unitree's DDS topics. */
export function driveHand(
  node: RosNode,
  { side, link, hand }: WiredHand,
  neighbours: readonly FtpHand[],
  given: FtpParameters,
  dds: DdsParticipant | undefined,
): CommandStream {
  const name = `${SIDE_NAMES[side]} FTP hand`;
  const { suffix, rosBase: base } = topicNames(side, given);
  const topics = unitreeTopics(suffix);
  const protocol = protocolOf(link);
  const presence = new Presence(name, node.logger);
  const latest = { faults: [] as string[], emptyGroups: [] as string[], emptyRegions: [] as string[] };

  const commands = new CommandStream(hand, presence, MIN_WRITE_GAP_MS[protocol], (kind, text) =>
    node.warnings.warn(`${side} ${kind}`, `The ${name}: ${text}`),
  );
  keepLimits(node, name, hand, given);
  obeyRosCommands(node, base, commands);
  if (dds !== undefined) obeyDdsCommands(node, dds, suffix, commands);
  node.onStop(() => commands.flush());
  offerServices(node, base, hand, commands, neighbours);

  const states = {
    ros: node.createPublisher(HandState, `${base}/state`),
    dds: dds?.createWriter(topics.state),
  };
  const statePoller = watchAtRate(node, given.state_rate, async (isToPublish) => {
    if (!presence.isWorthAsking) return;
    const stamp = node.clock.now();
    const needsPing = presence.absence !== undefined || given.state_groups.length === 0;
    const state = await (needsPing ? hand.ping() : Promise.resolve())
      .then(() => hand.readState())
      .catch((error: unknown) => {
        if (!node.stopSignal.aborted) presence.noteFailure(error);
      });
    if (state === undefined) return;
    presence.noteAnswer();
    latest.faults = describeHandFaults(state.err, state.status);
    latest.emptyGroups = given.state_groups.filter((group) => state[group].length === 0);
    if (!isToPublish) return;
    // Unitree's programs index the angles without looking.
    if (state.angle_act.length === 0) return;
    states.ros.publish({ header: { stamp }, ...state });
    states.dds?.(state);
  });
  node.tune('state_rate', { apply: (rateHz) => statePoller.setRate(rateHz) });

  const touches = {
    ros: node.createPublisher(HandTouch, `${base}/touch`),
    dds: dds?.createWriter(topics.touch),
  };
  let skippedTouchCount = 0;
  const writeWholeTouch = (touch: FtpTouch): void => {
    if (touches.dds === undefined) return;
    if (latest.emptyRegions.length === 0) {
      touches.dds(touch);
      return;
    }
    // Unitree's subscriber reshapes every region, and an empty one ends its thread.
    skippedTouchCount += 1;
    node.warnings.warn(
      `${side} touch skipped`,
      `The ${name}: Skipped a touch sample on DDS. Not read, or out of range: ${latest.emptyRegions.join(', ')}`,
    );
  };
  let touchHz = given.touch_rate ?? DEFAULT_TOUCH_HZ[protocol];
  const pollTouch = async (): Promise<void> => {
    const stamp = node.clock.now();
    // The state's poll finds out why a hand does not answer.
    const touch = presence.absence === undefined ? await hand.readTouch().catch(() => undefined) : undefined;
    if (touch === undefined) return;
    latest.emptyRegions = TOUCH_REGIONS.filter(({ field }) => touch[field].length === 0).map(
      (region) => region.name,
    );
    writeWholeTouch(touch);
    if (latest.emptyRegions.length === TOUCH_REGIONS.length) return;
    touches.ros.publish({ header: { stamp }, ...touch });
  };
  const touchPoller = pollAtRate(node, touchHz, pollTouch);
  node.tune('touch_rate', {
    fallback: () => touchHz,
    apply(rateHz) {
      touchHz = rateHz;
      touchPoller.setRate(rateHz);
    },
  });

  const ownHealth = (): Health => {
    const report = {
      hardwareId: `${hand.bus.name} ID ${hand.handId}`,
      values: {
        side: SIDE_NAMES[side],
        state_topic: states.ros.topic,
        touch: touchHz > 0 ? 'on' : 'off',
        merged_reads: hand.isMergingReads,
        dds_touch_skipped: skippedTouchCount,
        ...commands.counts,
        ...hand.bus.healthValues,
      },
    };
    const error = presence.absence ?? latest.faults.join('; ');
    const unreadRegions = touchHz > 0 ? latest.emptyRegions : [];
    const unread = [...latest.emptyGroups, ...unreadRegions];
    if (error !== '') return { ...report, level: 'error', message: error };
    if (unread.length > 0)
      return { ...report, level: 'warn', message: `Not read, or out of range: ${unread.join(', ')}` };
    return { ...report, level: 'ok', message: hand.isCalibrating ? 'Calibrating' : 'Ready' };
  };
  node.reportHealth(name, () => handHealth(ownHealth(), hand.keeper, hand.bus));
  return commands;
}
