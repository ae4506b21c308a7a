import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Losses } from './losses.js';
import type { RecordedPublisher } from './recorded-qos.js';

/** `ros2 bag record` makes chunks of under 1 MiB, or of one message. */
export const MAX_RECORD_BYTES = 256 * 1024 * 1024;

export function checkedSize(byteCount: number | bigint): number {
  if (byteCount > MAX_RECORD_BYTES) throw new RangeError(`a record is larger than ${MAX_RECORD_BYTES} bytes`);
  return Number(byteCount);
}

export interface BagTopic {
  topic: string;
  /** As the file spells it. */
  typeName: string;
  /** Undefined unless the file describes it as a ROS 2 message, or we know it by its name. */
  type: MessageType | undefined;
  /** Empty if the file does not say. */
  publishers: readonly RecordedPublisher[];
}

export interface StoredMessage {
  channel: BagTopic;
  timeNs: bigint;
  /** The bytes as they are stored, so perhaps compressed. It throws if they are damaged. */
  read(): Uint8Array;
}

/** Messages that lie together in a file, such as an MCAP chunk. */
export interface Batch {
  /** The log time of its earliest message. */
  startNs: bigint;
  /** Gives its readable messages in the order of writing, and adds the others to `losses`. */
  load(losses: Losses): { messages: StoredMessage[]; heldBytes: number };
}

/** One open file of a bag, in either storage format. */
export interface Part {
  channels: BagTopic[];
  batches: Batch[];
  /** Set if the file ends early: the size of the unfinished record at its end. */
  tornBytes?: number;
  /** How many messages its recorder says that it lost. */
  lostMessageCount?: number;
  close(): void;
}

/** What opening a part needs besides the file. */
export interface Survey {
  losses: Losses;
  /** Lets other work run now and then, and throws once the user has stopped the program. */
  yieldIfDue(): Promise<void>;
}
