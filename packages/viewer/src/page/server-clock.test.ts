import { ServerClock } from './server-clock.js';

/** The server's clock is 50,000 ms ahead of the page's. Each reply was sent at 100 ms of the page's time. */
function deadlineAfter(replyDelaysMs: number[]): number | undefined {
  const clock = new ServerClock();
  for (const delayMs of replyDelaysMs) clock.noteReading(50_100, 100 + delayMs);
  return clock.deadlineMs(20_000);
}

it.each([
  ['no reply', [], undefined],
  ['an instant reply', [0], 71_000],
  ['a late reply, which shortens it', [700], 70_300],
  ['a late reply after a quick one', [10, 9000], 70_990],
  ['a quick reply that is too old to trust', [0, 30, 30, 30, 30, 30], 70_970],
])('sets the deadline of a press after %s', (_what, replyDelaysMs, deadlineMs) => {
  expect(deadlineAfter(replyDelaysMs)).toBe(deadlineMs);
});
