import type { InterfaceType, MessageType } from '@taxelkit/ros-interfaces/internal';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import * as standardTypes from '@taxelkit/standard-msgs';
import type { Channel, TouchChannel } from './channel.js';
import type { Device } from './device.js';

/** Whether a topic's full name ends in these whole parts, whatever its namespace. */
export const topicEndsIn = (topic: string, end: string): boolean =>
  topic.endsWith(end.startsWith('/') ? end : `/${end}`);

export const typesOf = (devices: readonly Device[]): InterfaceType[] => [
  ...new Set(devices.flatMap(({ types = [] }) => types)),
];

export const channelsOf = (devices: readonly Device[]): Channel[] =>
  devices.flatMap(({ channels = [] }) => channels);

/** Any node may use such a type, for commands too, so a channel must not claim all of its topics. */
export const isStandardType = ({ typeName }: MessageType): boolean =>
  Object.values<InterfaceType>(standardTypes).some((type) => type.typeName === typeName);

/** A channel that names the topic goes before one that takes every topic of the type. */
export function findChannel(
  devices: readonly Device[],
  topic: string,
  type: MessageType | undefined,
): Channel | undefined {
  const ofType = channelsOf(devices).filter((channel) => channel.type.typeName === type?.typeName);
  const named = ofType.find((channel) => channel.topic !== undefined && topicEndsIn(topic, channel.topic));
  return named ?? ofType.find((channel) => channel.topic === undefined && !isStandardType(channel.type));
}

/** A channel that the touch processor can judge. */
export type PadChannel = TouchChannel & Required<Pick<TouchChannel, 'readPads'>>;

export const hasPads = (channel: Channel | undefined): channel is PadChannel =>
  channel?.role === 'touch' && channel.readPads !== undefined;

/** The names and types of all fields, without the comments and the order of the definition's text. */
function fieldsOf(type: MessageType): string {
  const messages = codecFor(type).definitions.map((message) => JSON.stringify(message));
  return messages.sort().join();
}

/** Another version of a type has its bytes elsewhere, so the function that this gives takes its fields over by name. */
export function cdrConverter(recorded: MessageType, ours: MessageType): (cdr: Uint8Array) => Uint8Array {
  if (fieldsOf(recorded) === fieldsOf(ours)) return (cdr) => cdr;
  return (cdr) => codecFor(ours).encode(codecFor(recorded).decode(cdr));
}
