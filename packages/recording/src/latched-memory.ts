import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Discovery, OfferedQos } from '@taxelkit/ros-runtime/internal';
import { TFMessage } from '@taxelkit/standard-msgs';
import { depthToKeep, MAX_KEPT_MESSAGES, senderOf } from './latched-topic.js';

/** A topic's newest message is kept whatever its size. */
const MAX_TOPIC_BYTES = 16 * 1024 * 1024;
/** A topic without a latched publisher is looked up this often, and not for each message. */
const VOLATILE_CHECK_PERIOD_MS = 50;

interface HeardMessage {
  topic: string;
  type: MessageType;
  cdr: Uint8Array;
}

interface KeptTopic {
  /** Oldest first. */
  bySender: Map<string, HeardMessage>;
  byteCount: number;
  nextCheckMs: number;
}

function forget(kept: KeptTopic, sender: string): void {
  kept.byteCount -= kept.bySender.get(sender)?.cdr.length ?? 0;
  kept.bySender.delete(sender);
}

/** The latched messages of other processes. A subscription gets them only once, and every episode needs them. */
export class LatchedMemory {
  readonly #graph: Discovery;
  readonly #topics = new Map<string, KeptTopic>();

  constructor(graph: Discovery) {
    this.#graph = graph;
  }

  /** Keeps the message if its topic is latched. */
  note(message: HeardMessage): void {
    const { topic, type, cdr } = message;
    const kept: KeptTopic = this.#topics.get(topic) ?? { bySender: new Map(), byteCount: 0, nextCheckMs: 0 };
    this.#topics.set(topic, kept);
    const nowMs = performance.now();
    if (nowMs < kept.nextCheckMs) return;
    const publishers = this.#latchedPublishers(topic);
    if (publishers.length === 0) {
      this.#topics.set(topic, {
        bySender: new Map(),
        byteCount: 0,
        nextCheckMs: nowMs + VOLATILE_CHECK_PERIOD_MS,
      });
      return;
    }
    const sender = senderOf(type, cdr);
    forget(kept, sender);
    kept.bySender.set(sender, message);
    kept.byteCount += cdr.length;

    const isTransforms = type.typeName === TFMessage.typeName;
    const depth = isTransforms ? MAX_KEPT_MESSAGES : depthToKeep(publishers);
    for (const oldest of kept.bySender.keys()) {
      const fits = kept.bySender.size <= depth && kept.byteCount <= MAX_TOPIC_BYTES;
      if (fits || oldest === sender) break;
      forget(kept, oldest);
    }
  }

  /** As on ROS, a topic whose latched publishers have all left has none. */
  messages(): HeardMessage[] {
    const stillLatched = [...this.#topics].filter(([topic]) => this.#latchedPublishers(topic).length > 0);
    return stillLatched.flatMap(([, kept]) => [...kept.bySender.values()]);
  }

  #latchedPublishers(topic: string): OfferedQos[] {
    return this.#graph.offeredQos(topic).filter(({ durability }) => durability === 'transient_local');
  }
}
