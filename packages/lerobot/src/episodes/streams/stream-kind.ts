import type { Channel } from '@taxelkit/device-kit';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import type { Picture, PictureSize } from '../../images/picture.js';

/** What a message says about one part of its topic: a joint, a group of joints, a pad, or a camera's picture. */
export interface Reading {
  part: string;
  /** In words, such as "24 taxels". It must stay the same throughout a dataset. */
  shape: string;
  values: readonly number[];
  /** A `list` commands joints that it does not name. `forces` go into a feature of their own. */
  form?: 'list' | 'forces';
  pictureSize?: PictureSize;
  /** Of a trajectory's point: when it is the goal, counted from the message's time. */
  segment?: { startNs: bigint; endNs: bigint };
}

/** Throws if the message makes no sense. */
export type Reader = (cdr: Uint8Array) => Reading[];

/** How one message type goes into a dataset. */
export interface StreamKind {
  typeName: string;
  /** Undefined for a standard type that no device describes. */
  channel?: Channel;
  /** A command holds until the next one. All others are sensors, which must keep coming. */
  role: 'state' | 'command' | 'tactile' | 'camera';
  /** Each topic of each recording gets a reader of its own. */
  createReader(recorded: MessageType): Reader;
  /** For touch: a name for each of a part's numbers. */
  nameNumbers?(part: string, count: number): string[];
  /** For cameras. */
  toPicture?(recorded: MessageType, cdr: Uint8Array): Picture | Promise<Picture>;
  /** For commands: the type in which their device reports its joints. */
  stateTypeName?: string;
  /** For commands: how many parts at the end of the topic's name follow the device's namespace. By default, one. */
  ownNameParts?: number;
}

/** Decodes by the recording's own definition of `type`, whose fields may lie elsewhere than in ours. */
export function decodedAs<Message>(
  type: MessageType<Message>,
  read: (message: Message) => Reading[],
): Pick<StreamKind, 'typeName' | 'createReader'> {
  return {
    typeName: type.typeName,
    createReader(recorded) {
      const codec = codecFor(recorded as MessageType<Message>);
      return (cdr) => read(codec.decode(cdr));
    },
  };
}
