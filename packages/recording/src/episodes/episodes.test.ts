import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapStreamReader } from '@mcap/core';
import { codecFor, Runtime } from '@taxelkit/ros-runtime/internal';
import { DiagnosticStatus, String as Text, TFMessage, Trigger } from '@taxelkit/standard-msgs';
import { afterTest, EventLog, scratchFile, scratchFolder } from '@taxelkit/testing';
import { recordEpisodes, recordTopics } from '../index.js';
import { LatchedMemory } from '../latched-memory.js';
import { TopicRates } from './topic-rates.js';

const FIRST = 'episode_000000.mcap';
const SECOND = 'episode_000001.mcap';

async function createRuntime(rosArguments = []) {
  const runtime = await Runtime.create({ backend: 'embedded', rosArguments, onLog: () => undefined });
  afterTest(() => runtime.stop());
  return runtime;
}

async function startRecorder({ folder = scratchFolder(), topics = ['say'], rosArguments, record } = {}) {
  const runtime = await createRuntime(rosArguments);
  const node = runtime.createNode('robot');
  const publisher = node.createPublisher(Text, '/say');
  await recordEpisodes(runtime, folder, { topics: topics ?? undefined });
  if (record) await recordTopics(runtime, record, { topics });
  await runtime.start();
  const call = (action) => node.callService(Trigger, `/episodes/${action}`, {}, { timeoutMs: 60_000 });
  return { runtime, node, folder, call, say: (data) => publisher.publish({ data }) };
}

function read(...path) {
  const reader = new McapStreamReader();
  reader.append(readFileSync(join(...path)));
  const records = [];
  for (let record; (record = reader.nextRecord());) records.push(record);
  const ofType = (wanted) => records.filter(({ type }) => type === wanted);
  return {
    get texts() {
      return ofType('Message').map(({ data }) => codecFor(Text).decode(data).data);
    },
    channels: ofType('Channel'),
    lostCount: Number(ofType('Metadata')[0].metadata.get('lost_messages')),
  };
}

it('writes only what came between each start and its end, beside a whole recording', async () => {
  const record = join(scratchFolder(), 'all.mcap');
  const { runtime, folder, call, say } = await startRecorder({ record });
  for (const [text, end] of [
    ['kept', 'stop'],
    ['botched', 'discard'],
  ]) {
    say('between');
    await call('start');
    say(text);
    expect(await call(end)).toMatchObject({ success: true });
  }
  await call('start');
  say('interrupted');
  await runtime.stop();
  expect(readdirSync(folder)).toEqual([FIRST, SECOND]);
  expect(read(folder, FIRST)).toMatchObject({ texts: ['kept'], lostCount: 0 });
  expect(read(folder, SECOND).texts).toEqual(['interrupted']);
  expect(read(record).texts).toEqual(['between', 'kept', 'between', 'botched', 'interrupted']);
});

it('goes on after the highest number, and shares the folder with another recorder', async () => {
  const folder = scratchFolder();
  for (const name of ['episode_000002.mcap', 'episode_000009.mcap', 'episode_77.txt'])
    writeFileSync(join(folder, name), 'old');
  const recorders = await Promise.all([startRecorder({ folder }), startRecorder({ folder })]);
  const answers = await Promise.all(recorders.map(({ call }) => call('start')));
  expect(answers.map(({ message }) => message).sort()).toEqual([
    'Recording episode_000010.mcap',
    'Recording episode_000011.mcap',
  ]);
  expect(readFileSync(join(folder, 'episode_000009.mcap'), 'utf8')).toBe('old');
});

it('refuses calls out of turn with the reason, and keeps the finished episode', async () => {
  const { folder, call } = await startRecorder();
  const refused = (reason) => ({ success: false, message: expect.stringMatching(reason) });
  const done = { success: true };
  expect(await call('stop')).toEqual(refused(/No episode/));
  expect(await Promise.all(['start', 'start', 'stop'].map(call))).toMatchObject([
    done,
    refused(/starting/),
    refused(/starting/),
  ]);
  expect(await call('start')).toEqual(refused(/under way/));
  expect(await Promise.all(['stop', 'discard', 'start'].map(call))).toMatchObject([
    done,
    refused(/ending/),
    refused(/ending/),
  ]);
  expect(await call('discard')).toEqual(refused(/No episode/));
  expect(readdirSync(folder)).toEqual([FIRST]);
});

it.each([
  ['discard', true],
  ['stop', false],
])('leaves alone a file that took the name of the episode, at %s', async (action, success) => {
  const { folder, call } = await startRecorder();
  await call('start');
  renameSync(join(folder, FIRST), join(folder, 'moved'));
  writeFileSync(join(folder, FIRST), 'of another');
  expect(await call(action)).toMatchObject({ success });
  expect(readFileSync(join(folder, FIRST), 'utf8')).toBe('of another');
});

it('fails a start while the folder cannot be written, and recovers', async () => {
  const folder = join(scratchFolder(), 'new', 'episodes');
  const { call } = await startRecorder({ folder });
  renameSync(folder, `${folder}-moved`);
  writeFileSync(folder, '');
  expect(await call('start')).toEqual({ success: false, message: expect.stringMatching(/not a folder/) });
  renameSync(folder, `${folder}-file`);
  mkdirSync(folder);
  expect(await call('start')).toMatchObject({ success: true });
});

it.each(['file', '/proc/no/episodes'])('fails at start-up if it cannot write to %s', async (path) => {
  const folder = path === 'file' ? scratchFile('file', '') : path;
  const recording = recordEpisodes(await createRuntime(), folder);
  await expect(recording).rejects.toMatchObject({ code: 'FILE_UNWRITABLE' });
});

it('begins each episode with what is latched, and names a chosen topic that was silent', async () => {
  const { node, folder, call } = await startRecorder({ topics: ['/say', '/model'] });
  const latched = node.createPublisher(Text, '/model', { durability: 'transient_local', depth: 1 });
  latched.publish({ data: 'old' });
  latched.publish({ data: 'new' });
  for (const name of [FIRST, SECOND]) {
    await call('start');
    expect((await call('stop')).message).toMatch(/No message came on \/say\.$/);
    const { texts, channels } = read(folder, name);
    expect(texts).toEqual(['new']);
    expect(channels[0].metadata.get('offered_qos_profiles')).toContain('durability: 1');
  }
});

it('tells of lost messages in the answer and in the file, and begins the next episode afresh', async () => {
  const { node, folder, call } = await startRecorder();
  const publisher = node.createPublisher(Text, '/say');
  const cdr = codecFor(Text).encode({ data: 'x'.repeat(5 * 1024 * 1024) });
  await call('start');
  // The disk gets no turn during this loop, and thirteen of these fill the 64 MiB that may wait.
  for (let index = 0; index < 15; index += 1) publisher.publishCdr(cdr);
  expect((await call('stop')).message).toContain('lost 2 messages');
  expect(read(folder, FIRST).lostCount).toBe(2);
  await call('start');
  expect((await call('stop')).message).not.toContain('lost');
});

it('serves in the namespace that it is given, and reports without recording its report', async () => {
  const { node, folder, say } = await startRecorder({ topics: null, rosArguments: ['-r', '__ns:=/left'] });
  const statuses = new EventLog();
  node.subscribe(DiagnosticStatus, '/left/episodes/status', ({ values }) =>
    statuses.record(Object.fromEntries(values.map(({ key, value }) => [key, value]))),
  );
  await node.callService(Trigger, '/left/episodes/start', {});
  say('hello');
  await statuses.next((status) => status.state === 'recording' && '/say' in status);
  await node.callService(Trigger, '/left/episodes/stop', {});
  await statuses.find(({ state, episodes }) => state === 'idle' && episodes === '1');
  const topics = read(folder, FIRST).channels.map(({ topic }) => topic);
  expect(topics).toContain('/say');
  expect(topics).not.toContain('/left/episodes/status');
});

it('measures rates over the last seconds', () => {
  const rates = new TopicRates(['/camera', '/silent']);
  const measured = [30, 30, 30, 0, 0, 0].map((count, second) => {
    for (let index = 0; index < count; index += 1) rates.count('/camera');
    return Object.fromEntries(rates.measureHz(second * 1000));
  });
  expect(measured[2]).toEqual({ '/camera': 30, '/silent': 0 });
  expect(measured[5]).toEqual({ '/camera': 0, '/silent': 0 });
});

it("remembers another process's newest latched message, and each static transform, until the publisher leaves", () => {
  let offers = [{ durability: 'transient_local' }];
  const memory = new LatchedMemory({ offeredQos: () => offers });
  const note = (topic, type, message) => memory.note({ topic, type, cdr: codecFor(type).encode(message) });
  for (const data of ['old', 'new']) note('/model', Text, { data });
  for (const [child_frame_id, frame_id] of [
    ['a', 'old'],
    ['b', 'base'],
    ['a', 'new'],
  ])
    note('/tf_static', TFMessage, { transforms: [{ child_frame_id, header: { frame_id } }] });
  expect(memory.messages().map(({ type, cdr }) => codecFor(type).decode(cdr))).toMatchObject([
    { data: 'new' },
    { transforms: [{ child_frame_id: 'b' }] },
    { transforms: [{ child_frame_id: 'a', header: { frame_id: 'new' } }] },
  ]);
  offers = [];
  expect(memory.messages()).toEqual([]);
});
