import { setImmediate as nextTurn } from 'node:timers/promises';
import { EventLog, startNodes } from '@taxelkit/testing';
import { defineNode, pollAtRate, Runtime, z } from '../index.js';

it.each([
  ['reports a poll that fails', false, 1],
  ['does not report a poll that the stop cuts short', true, 0],
])('%s', async (_what, isStopped, warningCount) => {
  const polls = new EventLog();
  const setup = (node) =>
    pollAtRate(node, 100, () => new Promise((_resolve, reject) => polls.record(reject)));
  const poller = defineNode({ name: 'poller', executable: 'poller', parameters: z.object({}), setup });
  const { runtime, logs } = await startNodes(Runtime, [poller, {}]);
  const fail = await polls.next();
  if (isStopped) await runtime.stop();
  fail(new Error('The link is closed'));
  await nextTurn();
  expect(logs.events.filter((line) => line.includes('The link is closed'))).toHaveLength(warningCount);
});
