import { SimulatedClock, systemClock, timeAt, timeToSeconds } from './clock.js';

afterEach(() => jest.useRealTimers());

it('gives the time of an earlier moment, also just after the system clock was set', () => {
  jest.useFakeTimers({ now: 1_700_000_000_000 });
  const momentMs = performance.now();
  jest.advanceTimersByTime(250);
  jest.setSystemTime(1_800_000_000_250);
  expect(timeToSeconds(timeAt(systemClock, momentMs))).toBeCloseTo(1_800_000_000, 2);
});

it('gives the latest simulated time for any moment', () => {
  const clock = new SimulatedClock();
  expect(timeAt(clock, performance.now() - 250)).toEqual({ sec: 0, nanosec: 0 });
});
