import { TargetQueue } from './target-queue.js';

/** Sets three targets while the first is under way, lets that end as given, and then sets one more. */
async function batchesWhenFirstSend(ends) {
  const batches = [];
  const queue = new TargetQueue(async (targets) => {
    batches.push(Object.fromEntries(targets));
    return batches.length === 1 ? ends() : true;
  });
  await Promise.all([queue.set(0, 10), queue.set(0, 20), queue.set(1, 5), queue.set(0, 30)]);
  await queue.set(2, 7);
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
