import { startTicker } from './index.js';

// Work inside a tick moves the clock without letting timers fire, as it does in life.
let busyMs = 0;
beforeEach(() => {
  jest.useFakeTimers({ now: 0 });
  busyMs = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => Date.now() + busyMs);
});
afterEach(() => jest.useRealTimers());

function tickTimes(options, work, count) {
  const times = [];
  const ticker = startTicker(options, () => {
    times.push(performance.now());
    busyMs += work(times.length);
    if (times.length === count) ticker.stop();
  });
  jest.runAllTimers();
  return times;
}

it('stays on its grid however long each tick works', () => {
  expect(tickTimes({ periodMs: 10 }, () => 3, 4)).toEqual([10, 20, 30, 40]);
});

it('holds a period that is not a whole number of milliseconds', () => {
  expect(tickTimes({ periodMs: 1000 / 300 }, () => 0, 300).at(-1)).toBeCloseTo(1000, -0.5);
});

it('skips the ticks that a stall swallowed', () => {
  expect(tickTimes({ periodMs: 10 }, (tick) => (tick === 1 ? 35 : 0), 4)).toEqual([10, 46, 50, 60]);
});

it('makes up recent ticks when asked', () => {
  const times = tickTimes({ periodMs: 10, catchUpMs: 20 }, (tick) => (tick === 1 ? 35 : 0), 4);
  expect(times).toEqual([10, 46, 46, 50]);
});

it('refuses a period of zero', () => {
  expect(() => startTicker({ periodMs: 0 }, () => undefined)).toThrow(RangeError);
});
