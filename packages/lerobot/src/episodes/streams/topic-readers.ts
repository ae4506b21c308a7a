import type { BagMessage } from '@taxelkit/recording';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { isCommandName } from '../names.js';
import { CAMERA_KINDS } from './cameras.js';
import { COMMAND_KINDS } from './commands.js';
import { JOINT_STATE_COMMANDS, STATE_KINDS } from './states.js';
import type { Reader, Reading, StreamKind } from './stream-kind.js';
import { TOUCH_KINDS } from './touch.js';

const KINDS = [...STATE_KINDS, ...COMMAND_KINDS, ...TOUCH_KINDS, ...CAMERA_KINDS];

/** Undefined for a type that has no place in a dataset. */
export function kindOf(topic: string, type: MessageType | undefined): StreamKind | undefined {
  const typeName = type?.typeName;
  if (typeName === JOINT_STATE_COMMANDS.typeName && isCommandName(topic)) return JOINT_STATE_COMMANDS;
  return KINDS.find((kind) => kind.typeName === typeName);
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
