import { startTicker } from './ticker.js';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function start(periodMs) {
  const startMs = performance.now();
  const times = [];
  const ticker = startTicker({ periodMs, catchUpMs: 50 }, () => times.push(performance.now() - startMs));
  return { ticker, times };
}

it.each([
  [200, [100, 300]],
  [70, [100, 170, 240, 310]],
  [40, [100, 150, 190, 230, 270, 310]],
  [Infinity, [100]],
])('goes from 100 ms to %d ms without a burst or a gap', (periodMs, expected) => {
  const { ticker, times } = start(100);
  jest.advanceTimersByTime(150);
  ticker.setPeriod(periodMs);
  jest.advanceTimersByTime(170);
  expect(times).toEqual(expected);
});

it('ticks on while the period changes more often than it ticks', () => {
  const { ticker, times } = start(100);
  for (let change = 0; change < 10; change++) {
    ticker.setPeriod(100);
    jest.advanceTimersByTime(30);
  }
  expect(times).toEqual([100, 200, 300]);
});

it('wakes from a pause, but not from a stop', () => {
  const { ticker, times } = start(Infinity);
  jest.advanceTimersByTime(500);
  ticker.setPeriod(100);
  jest.advanceTimersByTime(150);
  ticker.stop();
  ticker.setPeriod(10);
  jest.advanceTimersByTime(500);
  expect(times).toEqual([500, 600]);
});

it('takes a new period from inside a tick', () => {
  const startMs = performance.now();
  const times = [];
  const ticker = startTicker({ periodMs: 10 }, () => {
    times.push(performance.now() - startMs);
    ticker.setPeriod(100);
  });
  jest.advanceTimersByTime(250);
  expect(times).toEqual([10, 110, 210]);
});
