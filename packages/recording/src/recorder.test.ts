import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapIndexedReader } from '@mcap/core';
import { codecFor, Runtime } from '@taxelkit/ros-runtime/internal';
import { Int32, String as Text } from '@taxelkit/standard-msgs';
import { afterTest, scratchFolder } from '@taxelkit/testing';
import { ChunkedMcap } from './chunked-mcap.js';
import { recordTopics } from './index.js';

/** Reads through the index, which checks the message offsets too. Gives [text, QoS profiles] for each message. */
async function readIndexed(bytes) {
  const readable = {
    size: async () => BigInt(bytes.length),
    read: async (offset, length) => bytes.subarray(Number(offset), Number(offset + length)),
  };
  const reader = await McapIndexedReader.Initialize({ readable });
  const messages = [];
  for await (const { channelId, data } of reader.readMessages()) {
    const { metadata } = reader.channelsById.get(channelId);
    messages.push([codecFor(Text).decode(data).data, metadata.get('offered_qos_profiles')]);
  }
  return messages;
}

it('records what was latched before the start, and lists each publisher', async () => {
  const runtime = await Runtime.create({ backend: 'embedded', onLog: () => undefined });
  afterTest(() => runtime.stop());
  const node = runtime.createNode('robot');
  const latched = node.createPublisher(Text, '/say', { durability: 'transient_local', depth: 1 });
  const lossy = node.createPublisher(Text, '/say', { reliability: 'best_effort', depth: 5 });
  latched.publish({ data: 'replaced' });
  latched.publish({ data: 'kept' });
  lossy.publish({ data: 'gone' });
  const path = join(scratchFolder(), 'run.mcap');
  await recordTopics(runtime, path);
  await runtime.start();
  lossy.publish({ data: 'live' });
  await runtime.stop();

  const messages = await readIndexed(readFileSync(path));
  expect(messages.map(([text]) => text)).toEqual(['kept', 'live']);
  expect(messages[0][1].match(/^- .*\n.*\n.*\n.*/gm)).toEqual([
    '- history: 1\n  depth: 1\n  reliability: 1\n  durability: 1',
    '- history: 1\n  depth: 5\n  reliability: 2\n  durability: 2',
  ]);
});

it('amends a channel until it is written, and then begins a new one', async () => {
  const mcap = new ChunkedMcap();
  const add = (data, timeNs) => mcap.add('/say', Text, codecFor(Text).encode({ data }), timeNs);
  add('a', 1n);
  mcap.setQosProfiles('/say', 'first');
  const start = mcap.take();
  add('b', 2n);
  mcap.setQosProfiles('/say', 'second');
  add('c', 3n);
  expect(await readIndexed(Buffer.concat([start, mcap.finish(0)]))).toEqual([
    ['a', 'first'],
    ['b', 'first'],
    ['c', 'second'],
  ]);
});

it('begins a new channel when a topic changes its type', async () => {
  const mcap = new ChunkedMcap();
  mcap.add('/t', Int32, codecFor(Int32).encode({ data: 1 }), 1n);
  mcap.add('/t', Text, codecFor(Text).encode({ data: 'hi' }), 2n);
  const bytes = mcap.finish(0);
  const readable = {
    size: async () => BigInt(bytes.length),
    read: async (offset, length) => bytes.subarray(Number(offset), Number(offset + length)),
  };
  const reader = await McapIndexedReader.Initialize({ readable });
  const typeNames = [];
  for await (const { channelId } of reader.readMessages())
    typeNames.push(reader.schemasById.get(reader.channelsById.get(channelId).schemaId).name);
  expect(typeNames).toEqual([Int32.typeName, Text.typeName]);
});
