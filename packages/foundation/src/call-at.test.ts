import { callExactlyAt } from './call-at.js';
import { startTicker } from './index.js';

// A nap moves the clock without letting timers fire, as it does in life.
let naps;
const nappedMs = () => naps.reduce((sum, napMs) => sum + napMs, 0);
beforeEach(() => {
  jest.useFakeTimers({ now: 0 });
  naps = [];
  // Jest's own takes a millisecond when it is called from a timer.
  jest.spyOn(globalThis, 'setImmediate').mockImplementation((callback) => process.nextTick(callback));
  jest.spyOn(performance, 'now').mockImplementation(() => Date.now() + nappedMs());
  jest
    .spyOn(Atomics, 'wait')
    .mockImplementation((_array, _index, _value, durationMs) => naps.push(durationMs));
});
afterEach(() => {
  jest.restoreAllMocks();
  jest.useRealTimers();
});

it.each([0.05, 0.7, 2.12, 10, 33.333])('calls back after %f ms, and blocks only in short naps', (dueMs) => {
  const callTimesMs = [];
  callExactlyAt(dueMs, () => callTimesMs.push(performance.now()));
  jest.runAllTimers();
  expect(callTimesMs).toEqual([expect.closeTo(dueMs, 6)]);
  expect(Math.max(...naps)).toBeLessThanOrEqual(0.3);
  expect(nappedMs()).toBeLessThan(2.2);
});

it('calls back for a time that has passed, but not before it returns', () => {
  const callback = jest.fn();
  callExactlyAt(-5, callback);
  expect(callback).not.toHaveBeenCalled();
  jest.runAllTimers();
  expect(callback).toHaveBeenCalledTimes(1);
  expect(naps).toEqual([]);
});

it('can be cancelled while its timer runs', () => {
  callExactlyAt(10, jest.fn()).cancel();
  expect(jest.getTimerCount()).toBe(0);
});

it('can be cancelled between its naps', () => {
  const callback = jest.fn();
  const call = callExactlyAt(10, callback);
  Atomics.wait.mockImplementationOnce(() => call.cancel());
  jest.runAllTimers();
  expect(callback).not.toHaveBeenCalled();
});

it('keeps an exact ticker on a grid that is not one of whole milliseconds', () => {
  const timesMs = [];
  const ticker = startTicker({ periodMs: 2.25, isExact: true }, () => {
    timesMs.push(performance.now());
    if (timesMs.length === 4) ticker.stop();
  });
  jest.runAllTimers();
  expect(timesMs).toEqual([2.25, 4.5, 6.75, 9].map((timeMs) => expect.closeTo(timeMs, 6)));
});
