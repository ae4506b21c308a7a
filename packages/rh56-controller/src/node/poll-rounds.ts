import type { HandWatcher } from './hand-watcher.js';

/** Two sound hands finish a poll within this much of each other. */
const MIN_PATIENCE_MS = 4;
const MAX_PATIENCE_MS = 100;
/** Above a whole poll at the lowest baud rate, and below the second for which saving holds the bus. */
export const STALE_POLL_MS = 500;

/** Waits for all of these, but no longer than `limitMs`. */
async function waitAtMost(limitMs: number, polls: readonly Promise<unknown>[]): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resolve) => {
    timer = setTimeout(resolve, limitMs);
  });
  await Promise.race([Promise.all(polls), timeUp]);
  clearTimeout(timer);
}

/** Resolves when one poll has read its hand, or when all have failed. */
function firstAnswer(polls: readonly Promise<boolean>[]): Promise<unknown> {
  const allEnded = Promise.all(polls);
  return Promise.race(polls.map(async (poll) => ((await poll) ? undefined : allEnded)));
}

/** Returns a function that polls each hand once. On a shared bus, the hands wait for each other anyway. */
export function roundsOnSharedBus(watchers: readonly HandWatcher[]): () => Promise<unknown> {
  return () => Promise.all(watchers.map((watcher) => watcher.poll(false)));
}

/** The same for hands on their own adapters. A poll that is late runs on, and the rounds go on without it. */
export function roundsOnOwnAdapters(
  watchers: readonly HandWatcher[],
  periodMs: () => number,
): () => Promise<void> {
  const running = new Map<HandWatcher, Promise<boolean>>();
  const startPoll = (watcher: HandWatcher): Promise<boolean> => {
    const poll = watcher.poll(true).finally(() => running.delete(watcher));
    running.set(watcher, poll);
    return poll;
  };
  return async () => {
    const dueMs = performance.now() + Math.min(periodMs(), MAX_PATIENCE_MS);
    const started = watchers.filter((watcher) => !running.has(watcher)).map(startPoll);
    await firstAnswer([...running.values()]);
    await waitAtMost(Math.max(MIN_PATIENCE_MS, dueMs - performance.now()), started);
  };
}

/**
 * Repeats a round that was held up, because what it read before the wait would go out with a new stamp. On a link that
 * is always slow, a second round would be no fresher and would halve the rate, so each is compared with the one before.
 */
export function repeatingHeldRounds(round: () => Promise<unknown>): () => Promise<void> {
  let lastTookMs = 0;
  const timeRound = async (): Promise<number> => {
    const startMs = performance.now();
    await round();
    return performance.now() - startMs;
  };
  return async () => {
    const tookMs = await timeRound();
    const wasHeld = tookMs - lastTookMs > STALE_POLL_MS;
    lastTookMs = wasHeld ? await timeRound() : tookMs;
  };
}
