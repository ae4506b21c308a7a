import type { TickerOptions } from '@taxelkit/foundation';
import type { RosNode } from './ros-node.js';

/** A poll that a timeout has delayed by up to this much is made up, so that the rate holds. */
const CATCH_UP_MS = 50;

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
  let periodMs = 1000 / rateHz;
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
    // Returned, so that the timer reports a poll that fails.
    return polling;
  });
  return {
    setRate(newRateHz): void {
      periodMs = 1000 / newRateHz;
      // A poll that is under way ends, but what the old rate still owed is dropped.
      duePolls = Math.min(duePolls, 1);
      timer.setPeriod(periodMs);
    },
  };
}
