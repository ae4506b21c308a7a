import { codecFor } from '@taxelkit/ros-runtime/internal';
import { String as Text, Trigger } from '@taxelkit/standard-msgs';
import { EventLog } from '@taxelkit/testing';
import { foxgloveClient, rosbridgeClient, start } from '../../test/gateway.js';

const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
const goal = (data, more) => ({ topic: '/goal', type: 'std_msgs/msg/String', msg: { data }, ...more });

async function startDriver(parameters) {
  const { robot, url, log } = await start(parameters);
  const obeyed = new EventLog();
  const heard = new EventLog();
  robot.subscribeToCommands(Text, '/goal', ({ data }) => obeyed.record(data));
  robot.subscribe(Text, '/goal', ({ data }) => heard.record(data));
  const perform = (name) => () => {
    obeyed.record(name);
    return { success: true };
  };
  robot.createCommandService(Trigger, '/release', perform('release'));
  robot.createService(Trigger, '/stop', perform('stop'));
  return { url, log, obeyed, heard };
}

it('does not obey what waited in the socket through a stall, except for a stop', async () => {
  const { url, obeyed, heard } = await startDriver();
  const client = await rosbridgeClient(url);
  client.send('publish', goal('old'));
  const answers = Promise.all([client.call('/release'), client.call('/stop')]);
  stall();
  expect((await answers).map(({ values }) => values.success)).toEqual([false, true]);
  expect([obeyed.events, heard.events]).toEqual([['stop'], ['old']]);

  while (!(await client.call('/release')).values.success);
  expect(obeyed.events).toEqual(['stop', 'release']);
});

it("does the same for Foxglove's protocol", async () => {
  const { url, obeyed, heard } = await startDriver();
  const { client, settled } = await foxgloveClient(url);
  const channelId = client.advertise({ topic: '/goal', encoding: 'cdr', schemaName: Text.typeName });
  await settled();
  client.sendMessage(channelId, codecFor(Text).encode({ data: 'old' }));
  stall();
  await settled();
  expect([obeyed.events, heard.events]).toEqual([[], ['old']]);
});

it('counts the time for which a client was held back for sending too much', async () => {
  const { url, log, obeyed } = await startDriver({ max_messages_per_sec: 5 });
  const client = await rosbridgeClient(url);
  for (let count = 0; count < 6; count++) client.send('set_level', { level: 'error' });
  await log.find((text) => text.includes('max_messages_per_sec'));
  expect((await client.call('/release')).values.success).toBe(false);
  expect(obeyed.events).toEqual([]);
});

it('carries out nothing after its deadline', async () => {
  const { url, obeyed, heard } = await startDriver();
  const client = await rosbridgeClient(url);
  const { now_ms: nowMs } = await client.ask('get_clock');
  const past = { deadline_ms: nowMs };
  const refusals = [
    await client.ask('publish', goal('old', past)),
    await client.call('/release', {}, past),
    await client.ask('send_action_goal', { action: '/grip', ...past }),
  ];
  expect(refusals.map(({ code }) => code)).toEqual(Array(3).fill('COMMAND_EXPIRED'));

  client.send('publish', goal('new', { deadline_ms: nowMs + 60_000 }));
  await client.settled();
  expect([heard.events, obeyed.events.includes('release')]).toEqual([['new'], false]);
});
