import { completeQos, isCompatible, type Qos } from '../../qos.js';
import {
  arrivingNow,
  type Arrival,
  type BackendPublisher,
  type CdrHandler,
  type Closable,
} from '../backend.js';

interface Writer {
  qos: Qos;
  kept: Uint8Array[];
}

interface Reader {
  qos: Qos;
  onCdr: CdrHandler;
}

/** One topic inside the process, with DDS's rules for who hears whom. */
export class EmbeddedTopic {
  readonly #writers = new Set<Writer>();
  readonly #readers = new Set<Reader>();
  readonly #onUnused: () => void;

  constructor(
    readonly typeName: string,
    onUnused: () => void,
  ) {
    this.#onUnused = onUnused;
  }

  addPublisher(qos: Qos): BackendPublisher {
    const writer: Writer = { qos, kept: [] };
    this.#writers.add(writer);
    return {
      publish: (cdr, arrival = arrivingNow()) => {
        if (qos.durability === 'transient_local') {
          writer.kept.push(cdr);
          if (writer.kept.length > qos.depth) writer.kept.shift();
        }
        for (const reader of this.#readers)
          if (isCompatible(qos, reader.qos)) this.#deliver(reader, cdr, arrival);
      },
      subscriptionCount: () => [...this.#readers].filter((reader) => isCompatible(qos, reader.qos)).length,
      close: () => this.#remove(this.#writers, writer),
    };
  }

  addSubscriber(qos: Qos, onCdr: Reader['onCdr']): Closable {
    const reader: Reader = { qos, onCdr };
    this.#readers.add(reader);
    for (const writer of this.#writers) {
      if (qos.durability === 'volatile' || !isCompatible(writer.qos, qos)) continue;
      for (const cdr of writer.kept.slice(-qos.depth)) this.#deliver(reader, cdr);
    }
    return { close: () => this.#remove(this.#readers, reader) };
  }

  addSubscriberToAll(onCdr: Reader['onCdr'], lastLatchedOnly = false): Closable {
    // Nothing is lost inside a process, so the reader that asks for the least gets all that is published from now on.
    const reader: Reader = { qos: completeQos({ reliability: 'best_effort' }), onCdr };
    this.#readers.add(reader);
    for (const { kept } of this.#writers) {
      const history = lastLatchedOnly ? kept.slice(-1) : kept;
      for (const cdr of history) this.#deliver(reader, cdr);
    }
    return { close: () => this.#remove(this.#readers, reader) };
  }

  /** As on ROS, a subscriber never runs inside the publisher's call; unlike there, it runs right after it. */
  #deliver(reader: Reader, cdr: Uint8Array, arrival: Arrival = arrivingNow()): void {
    queueMicrotask(() => {
      if (this.#readers.has(reader)) reader.onCdr(cdr, arrival);
    });
  }

  #remove<Endpoint>(endpoints: Set<Endpoint>, endpoint: Endpoint): void {
    const wasPresent = endpoints.delete(endpoint);
    if (wasPresent && this.#writers.size + this.#readers.size === 0) this.#onUnused();
  }
}
