import { sleep } from '@taxelkit/foundation/internal';
import { repeatingHeldRounds, roundsOnOwnAdapters } from './poll-rounds.js';

const PERIOD_MS = 10;

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** How long each of twenty rounds takes, for hands given as how long a poll takes and whether it reads anything. */
async function roundTimesMs(...hands) {
  const watchers = hands.map(([pollMs, isRead]) => ({ poll: () => sleep(pollMs).then(() => isRead) }));
  const round = roundsOnOwnAdapters(watchers, () => PERIOD_MS);
  const timesMs = [];
  const run = async () => {
    while (timesMs.length < 20) {
      const startMs = performance.now();
      await round();
      timesMs.push(performance.now() - startMs);
    }
  };
  await Promise.all([run(), jest.runAllTimersAsync()]);
  return timesMs;
}

it('waits for both hands while they answer within the period', async () => {
  expect(new Set(await roundTimesMs([3, true], [9, true]))).toEqual(new Set([9]));
});

it.each([false, true])('lets no hand that takes 100 ms slow the other (it answers: %s)', async (isRead) => {
  expect(Math.max(...(await roundTimesMs([100, isRead], [6, true])))).toBe(PERIOD_MS);
});

it('waits for a slow hand if it is the only one that answers', async () => {
  expect(new Set(await roundTimesMs([1, false], [70, true]))).toEqual(new Set([70]));
});

it.each([
  ['repeats a round that saving held up', [20, 1020, 20, 20], [1, 2, 1]],
  ['repeats only the first slow round of a slow link', [20, 900, 900, 1100, 800], [1, 2, 1, 1]],
  ['still repeats a held round on a slow link', [900, 900, 1900, 900, 900], [2, 2, 1]],
])('%s', async (_name, roundsMs, expectedCounts) => {
  const round = jest.fn(() => sleep(roundsMs.shift()));
  const poll = repeatingHeldRounds(round);
  for (const expectedCount of expectedCounts) {
    round.mockClear();
    await Promise.all([poll(), jest.runAllTimersAsync()]);
    expect(round).toHaveBeenCalledTimes(expectedCount);
  }
});
