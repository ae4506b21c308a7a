import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Closable } from './backends/backend.js';

/** What the nodes of one runtime offer. */
export class Graph {
  readonly #publishers = new Set<{ topic: string; type: MessageType }>();

  /** The topics that nodes in this process publish, by their full names. */
  localTopics(): Map<string, MessageType> {
    return new Map([...this.#publishers].map(({ topic, type }) => [topic, type]));
  }

  addPublisher(topic: string, type: MessageType): Closable {
    const entry = { topic, type };
    this.#publishers.add(entry);
    return { close: () => this.#publishers.delete(entry) };
  }
}
