import { setImmediate as nextTurn } from 'node:timers/promises';
import { channelsOf, type Device } from '@taxelkit/device-kit/internal';
import { TaxelkitError } from '@taxelkit/foundation';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { findParts } from './bag-files.js';
import { inLogTimeOrder } from './log-time-order.js';
import { Losses } from './losses.js';
import { EmptyPartError, openPart, type OpenPart } from './open-part.js';
import type { BagTopic, StoredMessage } from './part.js';
import { isZstd, unpackRecord } from './zstd.js';

/** Files are read without waiting, so signals and sockets get a turn this often. */
const YIELD_PERIOD_MS = 20;
const CDR_HEADER_BYTES = 4;

export interface BagMessage {
  topic: string;
  /** Undefined unless the file describes it as a ROS 2 message, or we know it by its name. */
  type: MessageType | undefined;
  timeNs: bigint;
  cdr: Uint8Array;
}

export interface OpenOptions {
  signal?: AbortSignal;
  /** Descriptions of your own devices, whose types serve for a bag that holds no definitions. */
  devices?: readonly Device[];
  /** Called for each file that ends early, and for an invalid `metadata.yaml`. */
  onCutShort?: (warning: string) => void;
  /** Called for each file that cannot be read, or in which opening finds damage, with how much was lost. */
  onDamage?: (warning: string) => void;
}

export interface MessageOptions {
  /** By default, all. */
  topics?: ReadonlySet<string>;
  /** With the share of the bag that has been read. */
  onProgress?: (share: number) => void;
  /** Called when reading ends, for each file in which it met damage, with how much was lost. */
  onDamage?: (warning: string) => void;
  /** A message for which this throws counts as damaged. */
  check?: (message: BagMessage) => void;
}

function periodicYield(signal: AbortSignal | undefined): () => Promise<void> {
  let lastYieldMs = performance.now();
  return async () => {
    if (performance.now() - lastYieldMs > YIELD_PERIOD_MS) {
      await nextTurn();
      lastYieldMs = performance.now();
    }
    if (signal?.aborted === true)
      throw new TaxelkitError('STOPPED', 'Stopped before the end of the recording');
  };
}

function unpackMessage(stored: StoredMessage): BagMessage {
  const { topic, type } = stored.channel;
  const bytes = stored.read();
  // CDR begins with 0, so data that begins like zstd is a message that was compressed on its own.
  const cdr = isZstd(bytes) ? unpackRecord(bytes) : bytes;
  const isCdr = cdr.length >= CDR_HEADER_BYTES && cdr[0] === 0;
  if (type !== undefined && !isCdr) throw new RangeError(`a message on ${topic} is neither CDR nor zstd`);
  return { topic, type, timeNs: stored.timeNs, cdr };
}

/** Parts and channels may each describe a topic. The first type counts, and the fullest list of publishers. */
function mergeChannels(first: BagTopic, second: BagTopic): BagTopic {
  const typed = first.type === undefined ? second : first;
  const latchedCount = ({ publishers }: BagTopic): number =>
    publishers.filter(({ isLatched }) => isLatched).length;
  const lead =
    latchedCount(second) - latchedCount(first) || second.publishers.length - first.publishers.length;
  return { ...typed, publishers: lead > 0 ? second.publishers : first.publishers };
}

/** An open recording: an MCAP or sqlite3 file, or the folder of a bag. It can be read many times, and must be closed. */
export class Bag {
  readonly topics: ReadonlyMap<string, BagTopic>;
  /** How many messages never reached the files, if taxelkit recorded them. */
  readonly lostMessageCount: number;
  readonly #parts: OpenPart[];
  readonly #yieldIfDue: () => Promise<void>;

  static async open(
    path: string,
    { signal, devices = [], onCutShort, onDamage }: OpenOptions = {},
  ): Promise<Bag> {
    const yieldIfDue = periodicYield(signal);
    const parts: OpenPart[] = [];
    const failures: Error[] = [];
    try {
      for (const copies of await findParts(path, onCutShort)) {
        const part = await openPart(copies, yieldIfDue);
        if (part instanceof Error) failures.push(part);
        else parts.push(part);
      }
    } catch (error) {
      for (const part of parts) part.close();
      throw error;
    }
    const [firstFailure] = failures;
    if (firstFailure !== undefined && parts.length === 0) throw firstFailure;
    for (const failure of failures) {
      const warn = failure instanceof EmptyPartError ? onCutShort : onDamage;
      warn?.(`${failure.message}. That whole part is left out; the others are read`);
    }
    for (const { cutShort, damage } of parts) {
      if (cutShort !== undefined) onCutShort?.(cutShort);
      if (damage !== undefined) onDamage?.(damage);
    }
    const ownTypes = channelsOf(devices).map(({ type }) => type);
    for (const channel of parts.flatMap(({ channels }) => channels))
      channel.type ??= ownTypes.find(({ typeName }) => typeName === channel.typeName);
    return new Bag(parts, yieldIfDue);
  }

  private constructor(parts: OpenPart[], yieldIfDue: () => Promise<void>) {
    this.#parts = parts;
    this.#yieldIfDue = yieldIfDue;
    const topics = new Map<string, BagTopic>();
    for (const channel of parts.flatMap(({ channels }) => channels)) {
      const earlier = topics.get(channel.topic) ?? channel;
      // A codec is built for each type object, so the splits of a bag share theirs.
      const isSameType =
        earlier.typeName === channel.typeName && earlier.type?.definition === channel.type?.definition;
      if (isSameType) channel.type = earlier.type;
      topics.set(channel.topic, mergeChannels(earlier, channel));
    }
    this.topics = topics;
    this.lostMessageCount = parts.reduce((sum, { lostMessageCount = 0 }) => sum + lostMessageCount, 0);
  }

  /** Every readable message in the order of log time, without holding the bag in memory. */
  async *messages({ topics, onProgress, onDamage, check }: MessageOptions = {}): AsyncGenerator<BagMessage> {
    const files = this.#parts.map(({ path, batches }) => ({ path, batches, losses: new Losses() }));
    const sources = files.flatMap(({ batches, losses }) => batches.map((batch) => ({ batch, losses })));
    try {
      for (const { message: stored, losses } of inLogTimeOrder(sources, onProgress)) {
        await this.#yieldIfDue();
        if (topics?.has(stored.channel.topic) === false) continue;
        let message: BagMessage;
        try {
          message = unpackMessage(stored);
          check?.(message);
        } catch (error) {
          losses.addMessages(1, error);
          continue;
        }
        yield message;
      }
    } finally {
      for (const { path, losses } of files) {
        const warning = losses.describe(path);
        if (warning !== undefined) onDamage?.(warning);
      }
    }
  }

  close(): void {
    for (const part of this.#parts.splice(0)) part.close();
  }
}
