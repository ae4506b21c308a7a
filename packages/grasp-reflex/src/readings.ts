import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';
import type { MessageType } from '@taxelkit/ros-interfaces';
import { timeToSeconds, type Arrival, type RosNode } from '@taxelkit/ros-runtime/internal';
import type { Header } from '@taxelkit/standard-msgs';

/** A best-effort subscriber hears publishers of both kinds. Several may share a topic, so more than one message waits. */
const READING_QOS = { reliability: 'best_effort', depth: 20 } as const;
const MAX_AGE_SEC = MAX_COMMAND_AGE_MS / 1000;
/** A stamp that is further from our clock is zero or from another kind of clock, and tells nothing. */
const MAX_CLOCK_OFFSET_SEC = 60;
/** The usual lag may grow by this share of the time that passes, so a clock that drifts or is set does no lasting harm. */
const LAG_DRIFT_SHARE = 0.05;
const MAX_SENDERS = 64;

/**
 * Tells by their stamps which of one sender's readings waited before they were sent, which the runtime cannot see.
 * The sender's clock may be behind ours, so the least lag counts as none.
 */
class LagWatch {
  #usualLagSec = Infinity;
  #heardSec = 0;

  ageSec(stampSec: number, nowSec: number): number {
    const lagSec = Math.max(0, nowSec - stampSec);
    if (stampSec === 0 || lagSec > MAX_CLOCK_OFFSET_SEC) return 0;
    // The backlog that follows a silence must still count as old.
    const elapsedSec = Math.min(MAX_AGE_SEC, Math.abs(nowSec - this.#heardSec));
    this.#heardSec = nowSec;
    this.#usualLagSec = Math.min(lagSec, this.#usualLagSec + LAG_DRIFT_SHARE * elapsedSec);
    return lagSec - this.#usualLagSec;
  }
}

export interface ReadingTopic<Message> {
  type: MessageType<Message>;
  name: string;
  /** Tells apart the senders that share the topic, whose clocks may differ. */
  senderOf?: (message: Message) => string;
}

/** Subscribes to a sensor's topic, and leaves out the backlog that follows a stall of this process or of one before it. */
export function followFreshReadings<Message extends { header: Header }>(
  node: RosNode,
  { type, name, senderOf }: ReadingTopic<Message>,
  onReading: (message: Message) => void,
): void {
  const lags = new Map<string, LagWatch>();

  const ageSecOf = (message: Message, { arrivedMs }: Arrival): number => {
    const sender = senderOf?.(message) ?? '';
    const lag = lags.get(sender) ?? new LagWatch();
    if (lags.size < MAX_SENDERS) lags.set(sender, lag);
    const stampedAgeSec = lag.ageSec(timeToSeconds(message.header.stamp), timeToSeconds(node.clock.now()));
    const waitedSec = (performance.now() - arrivedMs) / 1000;
    return Math.max(stampedAgeSec, waitedSec);
  };
  const onMessage = (message: Message, arrival: Arrival): void => {
    if (ageSecOf(message, arrival) <= MAX_AGE_SEC) onReading(message);
    else
      node.warnings.warn(
        `late ${name}`,
        `Left out a message on ${name} that may be over ${MAX_AGE_SEC} s old`,
      );
  };
  node.subscribe(type, name, onMessage, READING_QOS);
}
