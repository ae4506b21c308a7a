import { createHash } from 'node:crypto';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { codecFor, type RosNode } from '@taxelkit/ros-runtime/internal';
import { TFMessage } from '@taxelkit/standard-msgs';
import type { RecordedPublisher } from './bag/recorded-qos.js';

type Publish = (cdr: Uint8Array) => void;

const MAX_PUBLISHERS = 100;
export const MAX_KEPT_MESSAGES = 1000;

/** A bag does not say who sent a message. A transform's frames tell, and any other new content may be a new sender's. */
export function senderOf(type: MessageType, cdr: Uint8Array): string {
  if (type.typeName !== TFMessage.typeName) return createHash('sha256').update(cdr).digest('hex');
  const { transforms } = codecFor(TFMessage).decode(cdr);
  return transforms.map((transform) => transform.child_frame_id).join(' ');
}

/** How many messages must be kept so that each publisher's last ones are among them. */
export function depthToKeep(recorded: readonly { depth?: number }[]): number {
  if (recorded.length > 1) return MAX_KEPT_MESSAGES;
  const recordedDepth = Math.max(1, recorded[0]?.depth ?? 0);
  return Math.min(recordedDepth, MAX_KEPT_MESSAGES);
}

/**
 * Gives the function that publishes on a latched topic. The topic has as many publishers as were recorded, because some
 * subscribers take one message from each. The first senders get one each, and the last publisher keeps all the rest.
 */
export function createLatchedTopic(
  node: RosNode,
  type: MessageType,
  topic: string,
  recorded: readonly RecordedPublisher[],
): Publish {
  const createPublisher = (depth: number): Publish => {
    const publisher = node.createPublisher(type, topic, { durability: 'transient_local', depth });
    return (cdr) => publisher.publishCdr(cdr);
  };
  // rosbag2 lists only the publishers that it found at first, and static transforms often come from later ones.
  const isTransforms = type.typeName === TFMessage.typeName;
  const listedCount = Math.min(recorded.length, MAX_PUBLISHERS);
  const ownCount = isTransforms ? MAX_PUBLISHERS : listedCount - 1;
  const unassigned = Array.from({ length: Math.min(listedCount, ownCount) }, () => createPublisher(1));
  let publishRest = isTransforms ? undefined : createPublisher(depthToKeep(recorded));
  const bySender = new Map<string, Publish>();
  return (cdr) => {
    const sender = senderOf(type, cdr);
    if (!bySender.has(sender) && bySender.size < ownCount)
      bySender.set(sender, unassigned.shift() ?? createPublisher(1));
    const publishOwn = bySender.get(sender);
    if (publishOwn !== undefined) {
      publishOwn(cdr);
      return;
    }
    publishRest ??= createPublisher(MAX_KEPT_MESSAGES);
    publishRest(cdr);
  };
}
