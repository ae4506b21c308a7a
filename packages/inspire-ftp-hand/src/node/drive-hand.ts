import { Presence } from '@taxelkit/device-link';
import { handHealth, keepLimits, type HandCondition } from '@taxelkit/inspire-core/internal';
import type { RosNode } from '@taxelkit/ros-runtime';
import type { DdsParticipant } from '@taxelkit/unitree-dds';
import type { FtpHand } from '../hand/ftp-hand.js';
import { protocolOf } from '../hand/link.js';
import { CommandStream } from './command-stream.js';
import { obeyDdsCommands, obeyRosCommands } from './command-topics.js';
import { offerServices } from './hand-services.js';
import { SIDE_NAMES, type FtpParameters } from './parameters.js';
import {
  publishState,
  publishTouch,
  type HandOutlet,
  type StateStatus,
  type TouchStatus,
} from './publish-readings.js';
import { topicNames } from './topic-names.js';
import type { Wiring } from './wiring.js';

/** A write takes 12 ms on RS-485, and the hand acts only every 31. */
const MIN_WRITE_GAP_MS = { tcp: 5, rtu: 30 };
const DEFAULT_TOUCH_HZ = { tcp: 30, rtu: 0 };

export interface WiredHand extends Wiring {
  hand: FtpHand;
}

function conditionOf({ hand, presence }: HandOutlet, state: StateStatus, touch: TouchStatus): HandCondition {
  const { absence, hasTimedOut } = presence;
  if (absence !== undefined) return { name: 'missing', reason: absence, hasTimedOut };
  if (state.faults.length > 0) return { name: 'faulty', faults: state.faults };
  const unread = [...state.unreadGroups, ...(touch.rateHz > 0 ? touch.unreadRegions : [])];
  if (unread.length > 0) return { name: 'partly read', unread };
  return hand.isCalibrating ? { name: 'busy', activity: 'Calibrating' } : { name: 'ready' };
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
  const { suffix, rosBase } = topicNames(side, given);
  const protocol = protocolOf(link);
  const presence = new Presence(name, node.logger);
  const warn: HandOutlet['warn'] = (kind, text) =>
    node.warnings.warn(`${side} ${kind}`, `The ${name}: ${text}`);

  const commands = new CommandStream(hand, presence, MIN_WRITE_GAP_MS[protocol], warn);
  keepLimits(node, name, hand, given);
  obeyRosCommands(node, rosBase, commands);
  if (dds !== undefined) obeyDdsCommands(node, dds, suffix, commands);
  node.onStop(() => commands.flush());
  offerServices(node, rosBase, hand, commands, neighbours);

  const outlet = { node, dds, rosBase, suffix, hand, presence, warn };
  const state = publishState(outlet, given);
  const touch = publishTouch(outlet, given.touch_rate ?? DEFAULT_TOUCH_HZ[protocol]);
  node.reportHealth(name, () => ({
    ...handHealth(conditionOf(outlet, state, touch), hand),
    hardwareId: `${hand.bus.name} ID ${hand.handId}`,
    values: {
      side: SIDE_NAMES[side],
      state_topic: state.topic,
      touch: touch.rateHz > 0 ? 'on' : 'off',
      merged_reads: hand.isMergingReads,
      dds_touch_skipped: touch.skippedCount,
      ...commands.counts,
      ...hand.bus.healthValues,
    },
  }));
  return commands;
}
