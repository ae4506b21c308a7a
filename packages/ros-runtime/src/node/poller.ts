import type { TickerOptions } from '@taxelkit/foundation';
import type { RosNode } from './ros-node.js';

/** A poll that a timeout has delayed by up to this much is made up, so that the rate holds. */
const CATCH_UP_MS = 50;
/** Often enough to see a fault, and to notice that a device is back. */
const MIN_WATCH_HZ = 4;

const periodMsOf = (rateHz: number): number => (rateHz > 0 ? 1000 / rateHz : Infinity);

export interface Poller {
  /** 0 pauses the polls. */
  setRate(rateHz: number): void;
}

/** Runs `poll` at a steady rate, or back to back if it takes longer. Two never overlap. */
export function pollAtRate(
  node: RosNode,
  rateHz: number,
  poll: () => Promise<void>,
  { isExact }: Pick<TickerOptions, 'isExact'> = {},
): Poller {
  let periodMs = periodMsOf(rateHz);
  let duePolls = 0;
  let polling: Promise<void> | undefined;
  const pollWhileDue = async (): Promise<void> => {
    while (duePolls > 0 && !node.stopSignal.aborted) {
      await poll();
      duePolls -= 1;
    }
  };
  const timer = node.createTimer({ periodMs, catchUpMs: CATCH_UP_MS, isExact }, () => {
    const maxDuePolls = 1 + Math.ceil(CATCH_UP_MS / periodMs);
    duePolls = Math.min(duePolls + 1, maxDuePolls);
    if (polling !== undefined) return undefined;
    polling = pollWhileDue().finally(() => {
      polling = undefined;
    });
    // Returned, so that the timer reports a poll that fails, unless the stop has closed its link.
    return polling.catch((error: unknown) => {
      if (!node.stopSignal.aborted) throw error;
    });
  });
  return {
    setRate(newRateHz): void {
      periodMs = periodMsOf(newRateHz);
      // A poll that is under way ends, but polls that were overdue at the old rate are dropped.
      duePolls = Math.min(duePolls, 1);
      timer.setPeriod(periodMs);
    },
  };
}

/**
 * For a poll that also tells whether a device is there and sound. At a low rate it runs more often than asked, and
 * `isToPublish` marks the runs that keep the rate. The rate must be above 0.
 */
export function watchAtRate(
  node: RosNode,
  rateHz: number,
  poll: (isToPublish: boolean) => Promise<void>,
): Poller {
  let pollsPerMessage = Math.ceil(MIN_WATCH_HZ / rateHz);
  let pollCount = 0;
  const poller = pollAtRate(node, rateHz * pollsPerMessage, () => {
    pollCount += 1;
    return poll(pollCount % pollsPerMessage === 0);
  });
  return {
    setRate(newRateHz): void {
      pollsPerMessage = Math.ceil(MIN_WATCH_HZ / newRateHz);
      pollCount = 0;
      poller.setRate(newRateHz * pollsPerMessage);
    },
  };
}
