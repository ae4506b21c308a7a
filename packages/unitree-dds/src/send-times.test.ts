import { SendTimes } from './send-times.js';

const HOUR_MS = 3_600_000;

beforeEach(() => jest.useFakeTimers({ doNotFake: ['queueMicrotask'] }));
afterEach(() => jest.useRealTimers());

function start() {
  let stall = { startMs: 0, endMs: -Infinity };
  const times = new SendTimes({
    arrivedMs: () => (performance.now() - stall.endMs < 60 ? stall.startMs : performance.now()),
  });
  const ageNow = (stampMs) => performance.now() - times.sentMs({ writerId: 1n, stampMs });
  return {
    ageNow,
    age: async (stampMs) => ageNow(stampMs),
    stall(durationMs) {
      const startMs = performance.now();
      jest.advanceTimersByTime(durationMs);
      stall = { startMs, endMs: performance.now() };
    },
  };
}

it.each([0, -2000, 2000, -HOUR_MS, HOUR_MS])(
  'tells a late backlog from fresh samples, with a clock that is off by %d ms',
  async (errorMs) => {
    const { age, stall } = start();
    const beginMs = Date.now() + errorMs;
    expect(await age(beginMs)).toBe(0);
    stall(3000);
    expect(await age(beginMs + 100)).toBe(3000);
    jest.advanceTimersByTime(500);
    expect(await age(beginMs + 1000)).toBe(2500);
    expect(await age(Date.now() + errorMs)).toBe(0);
  },
);

it('knows a backlog of which nothing came just after the stall', async () => {
  const { age, stall } = start();
  await age(0);
  stall(3000);
  jest.advanceTimersByTime(1000);
  expect(await age(500)).toBe(3500);
});

it("knows the backlog's last sample, although the one before the stall was slow to come", async () => {
  const { age, stall } = start();
  await age(Date.now() - 80);
  stall(3000);
  const stampMs = Date.now() - 1;
  jest.advanceTimersByTime(1000);
  expect(await age(stampMs)).toBe(921);
});

it('knows the late backlog of a writer that began during the stall', async () => {
  const { age, stall } = start();
  stall(3000);
  await age(Date.now() - 2000);
  jest.advanceTimersByTime(500);
  expect(await age(Date.now() - 1500)).toBe(1500);
  expect(await age(Date.now())).toBe(0);
});

it('takes a whole batch for backlog, however long it takes to handle', () => {
  const { ageNow, stall } = start();
  stall(3000);
  ageNow(0);
  jest.advanceTimersByTime(100);
  expect(ageNow(10)).toBe(3100);
});

it.each([
  ['stands still', 5000],
  ['went back', 4000],
  ['jumped ahead', HOUR_MS],
])('takes samples from a clock that %s for fresh', async (_, stampMs) => {
  const { age, stall } = start();
  await age(5000);
  stall(3000);
  jest.advanceTimersByTime(100);
  expect(await age(stampMs)).toBe(0);
});
