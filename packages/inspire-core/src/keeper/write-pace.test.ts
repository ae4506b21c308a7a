import { WritePace } from './write-pace.js';

it.each([
  [2, 50],
  [8, 25],
])('with writes of %d ms and a fifth of the link, allows %d a second', (writeMs, count) => {
  const pace = new WritePace({ minGapMs: 20, maxLinkShare: 0.2 });
  expect(1000 / (writeMs + pace.restAfter(writeMs))).toBe(count);
});
