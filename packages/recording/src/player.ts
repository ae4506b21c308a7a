import { setImmediate as nextTurn } from 'node:timers/promises';
import { findChannel, topicEndsIn, type Device } from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import { describeError, hasCode, isLate, sleep, TaxelkitError } from '@taxelkit/foundation/internal';
import { codecFor, type RosNode } from '@taxelkit/ros-runtime/internal';
import { Bag, type BagMessage } from './bag/bag.js';
import { describeUnknownType } from './bag/channels.js';
import type { BagTopic } from './bag/part.js';
import { createLatchedTopic } from './latched-topic.js';
import { requireTopics } from './read-bag.js';

/** Subscribers in other processes need this long to find a new publisher. */
const DISCOVERY_MS = 1000;
const QUEUE_DEPTH = 1000;
const MAX_SLEEP_MS = 60_000;

/** Standard types that only ever report. Joint states and wrenches also serve as commands, so there the topic's name counts too. */
const READINGS: Readonly<Record<string, RegExp>> = {
  'sensor_msgs/msg/JointState': /\/joint_states$/,
  'geometry_msgs/msg/WrenchStamped': /\/touch\/.+\/wrench$/,
  'tf2_msgs/msg/TFMessage': /\/tf(_static)?$/,
  ...Object.fromEntries(
    [
      'taxelkit_msgs/msg/GraspState',
      'taxelkit_msgs/msg/Touch',
      'diagnostic_msgs/msg/DiagnosticArray',
      'nav_msgs/msg/Odometry',
      'visualization_msgs/msg/MarkerArray',
      ...['CameraInfo', 'CompressedImage', 'Image', 'Imu', 'LaserScan', 'PointCloud2', 'Temperature'].map(
        (name) => `sensor_msgs/msg/${name}`,
      ),
    ].map((typeName) => [typeName, /./]),
  ),
};

export interface PlayOptions {
  /** Default 1, as recorded. */
  rate?: number;
  loop?: boolean;
  /** Exactly these, commands too. By default, only known readings. */
  topics?: readonly string[];
  /** Descriptions of your own devices, whose readings are then known too. */
  devices?: readonly Device[];
  /** Awaited after each message, for a listener that must not be outrun. */
  whenReady?: () => Promise<unknown> | undefined;
}

type Publish = (cdr: Uint8Array) => void;

function isReading({ topic, type }: BagTopic, devices: readonly Device[]): boolean {
  const channel = findChannel(devices, topic, type);
  if (channel !== undefined) return channel.role !== 'goal';
  const reports = devices.flatMap((device) => device.reports ?? []);
  if (reports.some((report) => report.type.typeName === type?.typeName && topicEndsIn(topic, report.topic)))
    return true;
  return READINGS[type?.typeName ?? '']?.test(topic) === true;
}

function createTopic(node: RosNode, { topic, typeName, type, publishers }: BagTopic): Publish {
  if (type === undefined) throw new Error(describeUnknownType(typeName));
  if (publishers.some(({ isLatched }) => isLatched)) return createLatchedTopic(node, type, topic, publishers);
  const publisher = node.createPublisher(type, topic, { depth: QUEUE_DEPTH });
  return (cdr) => publisher.publishCdr(cdr);
}

function createTopics(
  node: RosNode,
  bag: Bag,
  { topics: named, devices = [] }: PlayOptions,
): Map<string, Publish> {
  const chosen = named && requireTopics(named, bag.topics);
  const publishers = new Map<string, Publish>();
  const heldBack: string[] = [];
  for (const [topic, recorded] of bag.topics) {
    if (chosen?.includes(topic) === false) continue;
    const mayBeCommand = recorded.type !== undefined && !isReading(recorded, [...devices, ...DEVICES]);
    if (chosen === undefined && mayBeCommand) {
      heldBack.push(topic);
      continue;
    }
    try {
      publishers.set(topic, createTopic(node, recorded));
    } catch (error) {
      node.logger.warn(`Cannot play ${topic}: ${describeError(error)}`);
    }
  }
  if (heldBack.length > 0)
    node.logger.warn(
      `Not played unless named with --topics, because they might move a robot: ${heldBack.join(', ')}`,
    );
  return publishers;
}

/** Throws for a message that its subscribers could not decode. One such message can silence an rclpy subscriber for good. */
function checkMessage(bag: Bag, { topic, type, cdr }: BagMessage): void {
  if (type === undefined || type.typeName !== bag.topics.get(topic)?.type?.typeName)
    throw new RangeError(`${topic} has messages of more than one type`);
  // The decoder cannot read wide strings, so it cannot judge them.
  if (!type.definition.includes('wstring')) codecFor(type).decode(cdr);
}

/** Creates the publishers, and gives the function that plays. That ends with the recording, or when the node stops. */
export async function preparePlayback(
  node: RosNode,
  path: string,
  options: PlayOptions = {},
): Promise<() => Promise<void>> {
  const { rate = 1, loop = false, devices, whenReady } = options;
  const { stopSignal } = node;
  const warn = (warning: string): void => node.logger.warn(warning);
  const bag = await Bag.open(path, { signal: stopSignal, devices, onCutShort: warn, onDamage: warn });
  node.onStop(() => bag.close());
  const publishers = createTopics(node, bag, options);
  if (publishers.size === 0) throw new TaxelkitError('NOTHING_TO_PLAY', `${path} has nothing to play`);
  /** Gives false if the recording had no message to play. */
  const playOnce = async (): Promise<boolean> => {
    let start: { timeNs: bigint; atMs: number } | undefined;
    const messages = bag.messages({
      topics: new Set(publishers.keys()),
      check: (message) => checkMessage(bag, message),
      // Each round of a loop meets the same damage.
      onDamage: (warning) => node.warnings.warn(warning, warning),
    });
    for await (const { topic, timeNs, cdr } of messages) {
      start ??= { timeNs, atMs: performance.now() };
      const recordedMs = Number(timeNs - start.timeNs) / 1e6;
      const dueMs = start.atMs + recordedMs / rate;
      let waitMs = dueMs - performance.now();
      while (waitMs >= 1 && !stopSignal.aborted) {
        await sleep(Math.min(waitMs, MAX_SLEEP_MS), stopSignal);
        waitMs = dueMs - performance.now();
      }
      if (stopSignal.aborted) break;
      // After a stall the playback goes on from here. Catching up would rush a robot through the recorded commands.
      if (isLate(dueMs)) start.atMs += performance.now() - dueMs;
      // A copy, so that a waiting message does not keep its whole chunk in memory.
      publishers.get(topic)?.(new Uint8Array(cdr));
      await nextTurn();
      await whenReady?.();
    }
    return start !== undefined;
  };
  return async () => {
    if (node.backendKind === 'ros') await sleep(DISCOVERY_MS, stopSignal);
    while (true) {
      const hasPlayed = await playOnce().catch((error: unknown) => {
        if (hasCode(error, 'STOPPED')) return false;
        throw error;
      });
      if (!hasPlayed || !loop || stopSignal.aborted) return;
      await sleep(1, stopSignal);
    }
  };
}
