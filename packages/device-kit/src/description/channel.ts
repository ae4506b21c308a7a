import type { MessageInit, MessageType } from '@taxelkit/ros-interfaces';
import type { TaxelMessage } from './pads.js';

/** What one message says about one joint, which has one value, or about one pad. */
export interface Reading {
  name: string;
  values: ArrayLike<number>;
  /** A `list` has the goals of a group of joints that it does not name. `forces` are a pad's, in newtons. */
  form?: 'list' | 'forces';
  /** A part of the device that may not be plugged in, and then reads NaN throughout. */
  optionalPart?: string;
  /** Of a trajectory's point: when it is the goal, counted from the message's time. */
  segment?: { startNs: bigint; endNs: bigint };
}

interface AnyChannel<Message> {
  readonly type: MessageType<Message>;
  /** The end of the topic's name. Without it, the channel is every topic of that type, which cannot be a standard one. */
  readonly topic?: string;
  /** Of the values. */
  readonly unit: string;
  /** Leaves out what was not read, or is to be left alone. Throws if the message makes no sense. */
  read(message: Message): Reading[];
}

/** Where the joints are. */
export interface StateChannel<Message = unknown> extends AnyChannel<Message> {
  readonly role: 'state';
  /** The end of the name of a topic in the same namespace that has the same joints in another unit. */
  readonly repeatedOn?: string;
}

/** What the pads feel. */
export interface TouchChannel<Message = unknown> extends AnyChannel<Message> {
  readonly role: 'touch';
  /** The names of a taxel's values, if it has several. */
  readonly axes?: readonly string[];
  /** The same as `read`, for a type whose messages take too long to decode. */
  readonly readCdr?: (cdr: Uint8Array) => Reading[];
  /** Gives the pads with their shapes, in which the touch processor finds contact and slip. */
  readonly readPads?: (cdr: Uint8Array) => TaxelMessage;
}

/** Where the joints are told to go. */
export interface GoalChannel<Message = unknown> extends AnyChannel<Message> {
  readonly role: 'goal';
  /** The type in which the device reports these joints. */
  readonly stateType?: MessageType;
  /** How many parts at the end of the topic's name follow the device's namespace. By default, one. */
  readonly ownNameParts?: number;
  /** The joints of a `list`, if the names in the state tell them beyond doubt. */
  jointsOfList?(list: { name: string; length: number }, measured: readonly string[]): string[] | undefined;
  /** The way back: the messages that give these joints these goals, and leave all others alone. */
  toCommands?(goals: ReadonlyMap<string, number>): MessageInit<Message>[];
}

/** How the messages of one kind of topic map to named numbers. */
export type Channel<Message = unknown> = StateChannel<Message> | TouchChannel<Message> | GoalChannel<Message>;

/** Only here to infer the message's type. */
export const defineChannel = <Message>(channel: Channel<Message>): Channel<Message> => channel;

/** One reading for each joint. */
export function jointReadings(joints: readonly string[], values: ArrayLike<number>): Reading[] {
  if (values.length !== joints.length)
    throw new Error(`it has ${values.length} values for ${joints.length} joints`);
  return Array.from(values, (value, index) => ({ name: joints.at(index) ?? '', values: [value] }));
}
