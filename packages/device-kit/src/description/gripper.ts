// What a device hands to the reflex.
import { UsageError } from '@taxelkit/foundation';
import type { Publisher, RosNode } from '@taxelkit/ros-runtime';
import type { Header } from '@taxelkit/standard-msgs';
import type { StateChannel } from './channel.js';

/** The ends of a joint's movement, in its own unit. Either may be the greater. */
export interface Travel {
  open: number;
  closed: number;
}

export function checkedTravel(open: number, closed: number): Travel {
  if (open === closed)
    throw new UsageError('PARAMETER_INVALID', `open_position and closed_position are both ${open}`);
  return { open, closed };
}

/** The reflex's parameters that say which gripper is meant. */
export interface GripperParameters {
  joint: string;
  motor: string;
  side: string;
  open_position?: number;
  closed_position?: number;
}

/** A hand whose fingers each carry pads, and close by themselves. */
export interface Fingers {
  stateTopic: string;
  stateChannel: StateChannel<{ header: Header }>;
  touchTopic: string;
  /** Each pad, with the joint that carries it. */
  pads: readonly { name: string; joint: string }[];
}

/** The way to one gripper's driver. Positions are in the joints' own unit. */
export interface GripperLink {
  /** Two jaws on one joint in `joint_states`, or fingers. */
  readonly build: { jawJoint: string } | Fingers;
  /** It is `undefined` until the driver has told it. */
  readonly travel: Travel | undefined;
  /** Where its goals go. */
  readonly commands: Pick<Publisher<never>, 'topic' | 'subscriptionCount'>;
  /** Brings `whyNotCommand` up to date. Calls settle in the order in which they were made. */
  refresh?(): Promise<void>;
  /** Why no goal may be sent now, if none may. */
  whyNotCommand?(): string | undefined;
  /** A joint without a position is left alone. */
  send(positions: ReadonlyMap<string, number>): void;
}

export interface GripperKind {
  /** As in the reflex's parameter `gripper`. */
  readonly name: string;
  connect(node: RosNode, parameters: GripperParameters): GripperLink;
}
