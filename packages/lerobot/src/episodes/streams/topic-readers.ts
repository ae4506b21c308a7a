import { findChannel, type Device } from '@taxelkit/device-kit/internal';
import type { BagMessage } from '@taxelkit/recording';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { isCommandName } from '../names.js';
import { CAMERA_KINDS } from './cameras.js';
import { channelKind } from './channels.js';
import { CONTROLLER_COMMANDS, JOINT_STATE_COMMANDS, JOINT_STATES } from './joints.js';
import type { Reader, Reading, StreamKind } from './stream-kind.js';
import { TOUCHES } from './touch.js';

const STANDARD_KINDS = [JOINT_STATES, CONTROLLER_COMMANDS, TOUCHES, ...CAMERA_KINDS];

/** Undefined for a topic that has no place in a dataset. */
export function kindOf(
  topic: string,
  type: MessageType | undefined,
  devices: readonly Device[],
): StreamKind | undefined {
  const channel = findChannel(devices, topic, type);
  if (channel !== undefined) return channelKind(channel);
  const typeName = type?.typeName;
  if (typeName === JOINT_STATE_COMMANDS.typeName && isCommandName(topic)) return JOINT_STATE_COMMANDS;
  return STANDARD_KINDS.find((kind) => kind.typeName === typeName);
}

/** Reads the messages of one topic in one recording. */
export function topicReader(kind: StreamKind): (message: BagMessage) => Reading[] {
  // A topic may continue in another channel, with another definition of its type.
  const readers = new Map<MessageType, Reader>();
  return ({ type, cdr }) => {
    if (type?.typeName !== kind.typeName) throw new Error('it has another type than the rest of its topic');
    const read = readers.get(type) ?? kind.createReader(type);
    readers.set(type, read);
    return read(cdr);
  };
}
