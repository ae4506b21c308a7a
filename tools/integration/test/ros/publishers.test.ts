// The runtime and the recorder in this process, against rclpy publishers of every QoS.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { McapStreamReader } from '@mcap/core';
import { recordTopics } from '@taxelkit/recording';
import { codecFor, Runtime, stringifyJson, toExactJsonValue } from '@taxelkit/ros-runtime/internal';
import { String as Text } from '@taxelkit/standard-msgs';
import { afterTest, EventLog, nativeRequire as mockNativeRequire, scratchFolder } from '@taxelkit/testing';
import { parse } from 'yaml';
import { python } from '../peers.js';

// The real library, only loaded by Node itself.
jest.mock('rclnodejs', () => mockNativeRequire('rclnodejs'), { virtual: true });

const textOf = (cdr) => codecFor(Text).decode(cdr).data;
const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

async function createRuntime() {
  const runtime = await Runtime.create({ backend: 'ros', onLog: () => undefined });
  afterTest(() => runtime.stop());
  return { runtime, node: runtime.createNode('robot') };
}

/** Gives a function that has one of the peer's publishers send some texts. */
function startPeer(topic) {
  const peer = python('qos_peer.py');
  return async (publisher, texts, options) => {
    const done = peer.stdout.next();
    peer.child.stdin.write(`${JSON.stringify({ publisher, topic, texts, ...options })}\n`);
    await Promise.race([done, peer.succeeded()]);
  };
}

/** For states that have no event of their own. */
async function until(isReached) {
  while (!isReached()) await delay(20);
}

/** DDS loses what a best-effort pair sends before both sides have found each other, so this waits for our side too. */
async function joinThenPublish(publish, { node, topic }, publisher, texts, options) {
  const countBefore = node.graph.offeredQos(topic).length;
  await publish(publisher, [], options);
  await until(() => node.graph.offeredQos(topic).length > countBefore);
  await publish(publisher, texts, options);
}

function follow(node, topic) {
  const heard = new EventLog();
  node.followCdr(Text, topic, (cdr) => heard.record(textOf(cdr)), { depth: 100 });
  return heard;
}

describe('following a topic', () => {
  it("gives a late follower each publisher's last message, and an early one no repeats", async () => {
    const publish = startPeer('/static');
    const { runtime, node } = await createRuntime();
    await runtime.start();
    await publish('a', ['A'], { latched: true });
    await publish('b', ['B'], { latched: true });
    const early = follow(node, '/static');
    await early.take(2);
    await publish('b', ['B2']);
    await early.take(3);
    const late = follow(node, '/static');
    await late.take(2);
    await publish('a', ['end']);
    await Promise.all([early, late].map((heard) => heard.find((text) => text === 'end')));
    expect(early.events.toSorted()).toEqual(['A', 'B', 'B2', 'end']);
    expect(late.events.toSorted()).toEqual(['A', 'B2', 'end']);
  });

  it('hears once each publisher that joins later, of whatever kind', async () => {
    const publish = startPeer('/joined');
    const { runtime, node } = await createRuntime();
    await runtime.start();
    const heard = follow(node, '/joined');
    for (const text of ['X', 'Y', 'Z']) await publish(text, [text], { latched: true });
    await heard.take(3);
    const join = (...order) => joinThenPublish(publish, { node, topic: '/joined' }, ...order);
    await join('reliable', numbered('r', 20), { subscribers: 1 });
    await join('lossy', Array(20).fill('same'), { lossy: true, subscribers: 1 });
    await join('lossy latched', ['L'], { lossy: true, latched: true, subscribers: 2 });
    await heard.take(44);
    await publish('X', ['end']);
    await heard.find((text) => text === 'end');
    const sent = ['X', 'Y', 'Z', ...numbered('r', 20), ...Array(20).fill('same'), 'L', 'end'];
    expect(heard.events.toSorted()).toEqual(sent.sort());
    expect(heard.events.filter((text) => text.startsWith('r'))).toEqual(numbered('r', 20));
  });
});

describe('the recorder', () => {
  /** The texts so far, and the [reliability, durability] of each publisher that the last channel lists. */
  function readRecording(path) {
    const reader = new McapStreamReader();
    reader.append(readFileSync(path));
    const texts = [];
    let profiles = [];
    for (let record = reader.nextRecord(); record !== undefined; record = reader.nextRecord()) {
      if (record.type === 'Message') texts.push(textOf(record.data));
      if (record.type === 'Channel') profiles = parse(record.metadata.get('offered_qos_profiles'));
    }
    const offers = profiles?.map(({ reliability, durability }) => [reliability, durability]);
    return { texts: texts.sort(), offers: offers?.sort() };
  }

  async function record(runtime, topic) {
    const path = join(scratchFolder(), 'run.mcap');
    await recordTopics(runtime, path, { topics: [topic] });
    await runtime.start();
    return {
      written: (count) => until(() => readRecording(path).texts.length >= count),
      finish: () => runtime.stop().then(() => readRecording(path)),
    };
  }

  it('records what each publisher latched before the start', async () => {
    const publish = startPeer('/before');
    await publish('a', ['old', 'A'], { latched: true });
    await publish('b', ['B'], { latched: true });
    const { runtime } = await createRuntime();
    const recording = await record(runtime, '/before');
    await recording.written(2);
    expect(await recording.finish()).toEqual({
      texts: ['A', 'B'],
      offers: [
        [1, 1],
        [1, 1],
      ],
    });
  });

  it('records a best-effort publisher that joins a reliable one', async () => {
    const publish = startPeer('/mixed');
    const { runtime, node } = await createRuntime();
    const recording = await record(runtime, '/mixed');
    await publish('reliable', numbered('r', 5), { subscribers: 2 });
    await recording.written(5);
    const options = { lossy: true, subscribers: 1 };
    await joinThenPublish(publish, { node, topic: '/mixed' }, 'lossy', numbered('l', 20), options);
    await publish('reliable', ['end']);
    await recording.written(26);
    expect(await recording.finish()).toEqual({
      texts: [...numbered('r', 5), ...numbered('l', 20), 'end'].sort(),
      offers: [
        [1, 2],
        [2, 2],
      ],
    });
  });

  it("records others' messages beside our own, even equal ones, and none twice", async () => {
    const publish = startPeer('/shared');
    const { runtime, node } = await createRuntime();
    const own = node.createPublisher(Text, '/shared', { durability: 'transient_local', depth: 1 });
    own.publish({ data: 'kept' });
    const recording = await record(runtime, '/shared');
    await publish('latched', ['theirs'], { latched: true });
    await recording.written(2);
    await publish('reliable', [], { subscribers: 2 });
    for (let round = 0; round < 10; round++) {
      own.publish({ data: 'same' });
      await publish('reliable', ['same']);
    }
    await publish('reliable', ['end']);
    await recording.written(23);
    // A node that works only while someone listens must not take the recorder for a listener.
    expect(own.subscriptionCount()).toBe(0);
    expect(await recording.finish()).toEqual({
      texts: ['end', 'kept', ...Array(20).fill('same'), 'theirs'],
      offers: [
        [1, 1],
        [1, 1],
        [1, 2],
      ],
    });
  });
});

it('carries 64-bit integers, and lists of them, to and from a service', async () => {
  python('qos_peer.py');
  const { node } = await createRuntime();
  const call = (typeName, service, request) =>
    node.callService(node.types.service(typeName), `/qos_peer/${service}`, request, { timeoutMs: 60_000 });
  const get = async (...names) => {
    const { values } = await call('rcl_interfaces/GetParameters', 'get_parameters', { names });
    return values.map((value) =>
      stringifyJson(toExactJsonValue(value.type === 2 ? value.integer_value : value.integer_array_value)),
    );
  };
  expect(await get('small', 'large', 'single')).toEqual([
    '[1,2]',
    '[9007199254740993,-9223372036854775808,9223372036854775807]',
    '-9007199254740993',
  ]);
  const value = { type: 7, integer_array_value: [3n, -(2n ** 53n) - 3n] };
  await call('rcl_interfaces/SetParameters', 'set_parameters', { parameters: [{ name: 'small', value }] });
  expect(await get('small')).toEqual(['[3,-9007199254740995]']);
});
