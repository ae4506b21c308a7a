import { describeError, didYouMean } from '@taxelkit/foundation/internal';
import type { MessageType } from '@taxelkit/ros-interfaces';
import type { Closable, Following, RosNode, Runtime } from '@taxelkit/ros-runtime/internal';
import type { LatchedMemory } from './latched-memory.js';
import { OfferHistory } from './offer-history.js';
import type { RecordingFile } from './recording-file.js';

const DISCOVERY_PERIOD_MS = 100;
const QUEUE_DEPTH = 1000;
/** A busy topic's publishers are looked up this often, and not for each message. */
const OFFER_CHECK_PERIOD_MS = 50;

export type MessageSink = Pick<RecordingFile, 'add' | 'setQosProfiles'>;

export interface CollectorOptions {
  /** Full names. Without it, the collector takes all that the runtime's nodes publish or subscribe to. */
  chosen?: readonly string[];
  /** A topic that is taken only if it is chosen. */
  leftOut?: string;
  /** Keeps the latched messages of other processes, so that `addLatched` can repeat them. */
  latchedMemory?: LatchedMemory;
}

interface KnownPublishers {
  history: OfferHistory;
  nextCheckMs: number;
}

/**
 * Brings messages, and their publishers' QoS, to a sink. Our own messages are taken at their source, so that none is
 * lost to discovery or to the stop. Those of others need a subscription.
 */
export class TopicCollector {
  readonly #runtime: Runtime;
  readonly #node: RosNode;
  readonly #sink: MessageSink;
  readonly #options: CollectorOptions;
  readonly #tap: Closable;
  readonly #followings = new Map<string, Following>();
  readonly #publishers = new Map<string, KnownPublishers>();
  /** Monotonic from the start on, so that a change of the system's time cannot disorder the file. */
  readonly #epochNs = BigInt(Date.now()) * 1_000_000n - process.hrtime.bigint();

  constructor(runtime: Runtime, node: RosNode, sink: MessageSink, options: CollectorOptions) {
    this.#runtime = runtime;
    this.#node = node;
    this.#sink = sink;
    this.#options = options;
    this.addLatched();
    this.#tap = runtime.tapPublishers((topic, type, cdr) => this.#addOwn(topic, type, cdr));
  }

  /** Subscribes to the wanted topics, now and as they appear. It warns of chosen ones that are not there yet. */
  followTopics(): void {
    this.#discover();
    this.#node.createTimer({ periodMs: DISCOVERY_PERIOD_MS }, () => this.#discover());
    const present = [...this.#runtime.publishedTopics().keys(), ...this.#followings.keys()];
    const absent = this.#options.chosen?.filter((topic) => !present.includes(topic)) ?? [];
    for (const topic of absent)
      this.#node.logger.warn(`${topic} is recorded if it appears.${didYouMean(topic, present)}`);
  }

  /** Gives the sink what a subscriber that joined now would get from latched publishers. */
  addLatched(): void {
    for (const [topic, type] of this.#runtime.publishedTopics()) {
      for (const cdr of this.#runtime.latchedMessages(topic)) this.#addOwn(topic, type, cdr);
    }
    const ofOthers = this.#options.latchedMemory?.messages() ?? [];
    for (const { topic, type, cdr } of ofOthers) this.#add(topic, type, cdr);
  }

  /** Gives the sink the messages that have come, but wait for an earlier one. */
  flush(): void {
    for (const following of this.#followings.values()) following.flush();
  }

  close(): void {
    this.flush();
    this.#tap.close();
  }

  #isWanted(topic: string): boolean {
    const { chosen, leftOut } = this.#options;
    return chosen === undefined ? topic !== leftOut : chosen.includes(topic);
  }

  #discover(): void {
    const own = this.#runtime.publishedTopics();
    const candidates = new Set(this.#options.chosen ?? [...own.keys(), ...this.#runtime.subscribedTopics()]);
    const missing = [...candidates].filter((topic) => this.#isWanted(topic) && !this.#followings.has(topic));
    if (missing.length === 0) return;
    const typeNames = this.#node.graph.topics();
    for (const topic of missing) {
      const typeName = own.get(topic)?.typeName ?? typeNames.get(topic);
      if (typeName !== undefined) this.#follow(topic, typeName);
    }
  }

  #follow(topic: string, typeName: string): void {
    try {
      const type = this.#node.types.message(typeName);
      const options = { depth: QUEUE_DEPTH, othersOnly: true };
      const hear = (cdr: Uint8Array): void => {
        this.#add(topic, type, cdr);
        this.#options.latchedMemory?.note({ topic, type, cdr });
      };
      const following = this.#node.followCdr(type, topic, hear, options);
      this.#followings.set(topic, following);
    } catch (error) {
      this.#node.warnings.warn(topic, `${topic} cannot be recorded: ${describeError(error)}`);
    }
  }

  #addOwn(topic: string, type: MessageType, cdr: Uint8Array): void {
    if (this.#isWanted(topic)) this.#add(topic, type, cdr);
  }

  #add(topic: string, type: MessageType, cdr: Uint8Array): void {
    const timeNs = this.#epochNs + process.hrtime.bigint();
    this.#notePublishers(topic);
    this.#sink.add(topic, type, cdr, timeNs);
  }

  #notePublishers(topic: string): void {
    const known = this.#publishers.get(topic) ?? { history: new OfferHistory(), nextCheckMs: 0 };
    this.#publishers.set(topic, known);
    const nowMs = performance.now();
    if (nowMs < known.nextCheckMs) return;
    const offers = this.#node.graph.offeredQos(topic);
    if (known.history.note(offers)) this.#sink.setQosProfiles(topic, known.history.toYaml());
    // A latched publisher may send only one message, so on its topic each message is a reason to look.
    const isVolatile = offers.every(({ durability }) => durability === 'volatile');
    if (isVolatile) known.nextCheckMs = nowMs + OFFER_CHECK_PERIOD_MS;
  }
}
