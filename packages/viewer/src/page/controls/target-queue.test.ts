import { TargetQueue } from './target-queue.js';

/** Sets three targets while the first is under way, lets that end as given, and then sets one more. */
async function batchesWhenFirstSend(ends) {
  const batches = [];
  const queue = new TargetQueue(async (targets) => {
    batches.push(Object.fromEntries(targets));
    return batches.length === 1 ? ends() : true;
  });
  await Promise.all([queue.set(0, 10, 0), queue.set(0, 20, 0), queue.set(1, 5, 0), queue.set(0, 30, 0)]);
  await queue.set(2, 7, 0);
  return batches;
}

it('sends the newest waiting target of each joint after a send that worked', async () => {
  expect(await batchesWhenFirstSend(() => true)).toEqual([{ 0: 10 }, { 0: 30, 1: 5 }, { 2: 7 }]);
});

it.each([
  ['was refused', () => false],
  ['threw', () => Promise.reject(new Error('The connection was lost'))],
])('never sends what waited behind a send that %s', async (_how, ends) => {
  expect(await batchesWhenFirstSend(ends)).toEqual([{ 0: 10 }, { 2: 7 }]);
});

it('gives a batch the age of its oldest target, so that waiting renews no press', async () => {
  const pressTimesMs: number[] = [];
  const queue = new TargetQueue((_targets, pressedMs) => Promise.resolve(pressTimesMs.push(pressedMs) > 0));
  await Promise.all([
    queue.set(0, 10, 100),
    queue.set(0, 20, 200),
    queue.set(1, 5, 300),
    queue.set(0, 30, 400),
  ]);
  expect(pressTimesMs).toEqual([100, 300]);
});
