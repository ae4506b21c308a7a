import { StallWatch } from './stall-watch.js';

let stalledMs;
let watch;
const waitedMs = () => performance.now() - watch.arrivedMs();

beforeEach(() => {
  jest.useFakeTimers();
  stalledMs = 0;
  const fakeNow = performance.now.bind(performance);
  jest.spyOn(performance, 'now').mockImplementation(() => fakeNow() + stalledMs);
  watch = new StallWatch();
  jest.advanceTimersByTime(100);
});

afterEach(() => {
  watch.stop();
  jest.useRealTimers();
});

it('takes a message for new while the event loop turns', () => {
  jest.advanceTimersByTime(19);
  expect(waitedMs()).toBe(0);
});

it.each([100, 3000])('counts a stall of %i ms towards what comes just after it', (stallMs) => {
  stalledMs += stallMs;
  expect(waitedMs()).toBe(stallMs);
  jest.advanceTimersByTime(60);
  expect(waitedMs()).toBe(stallMs + 20);
  jest.advanceTimersByTime(20);
  expect(waitedMs()).toBe(0);
});

it('does not forget a stall while its backlog is being read', () => {
  stalledMs += 3000;
  jest.advanceTimersByTime(20);
  for (let count = 0; count < 10; count++) {
    stalledMs += 30;
    expect(waitedMs()).toBe(3020);
  }
});
