import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapWriter, TempBuffer } from '@mcap/core';
import { JointSingleCommand } from '@taxelkit/interbotix-xs-msgs';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { Image, JointState } from '@taxelkit/standard-msgs';
import { scratchFolder } from '@taxelkit/testing';
import { parquetReadObjects } from 'hyparquet';
import { exportLerobot } from '../src/index.js';

/** Odd and large, so that a double could not hold it. */
export const BEGIN_NS = 1_790_000_000_123_456_789n;

export const at = (timeMs, type, topic, value) => ({
  timeNs: BEGIN_NS + BigInt(Math.round(timeMs * 1e6)),
  type,
  topic,
  value,
});

/** A message every 10 ms, both ends included. `valueAt` may give undefined for none. */
export function stream(type, topic, valueAt, fromMs = 0, untilMs = 1000) {
  const timesMs = Array.from({ length: (untilMs - fromMs) / 10 + 1 }, (_, index) => fromMs + 10 * index);
  const messages = timesMs.map((timeMs) => at(timeMs, type, topic, valueAt(timeMs)));
  return messages.filter(({ value }) => value !== undefined);
}

/** Joint i is at the time in ms, plus 10,000 i. */
export const ramps = (topic, name, ...span) =>
  stream(
    JointState,
    topic,
    (timeMs) => ({ name, position: name.map((_, index) => timeMs + 10_000 * index) }),
    ...span,
  );

export const single = (timeMs, name, cmd, namespace = '') =>
  at(timeMs, JointSingleCommand, `${namespace}/commands/joint_single`, { name, cmd });

export const greyImage = (width, encoding = 'mono8') => ({
  encoding,
  height: 2,
  width,
  step: width,
  data: new Uint8Array(2 * width),
});

export const camera = (topic, width = 4, ...span) => stream(Image, topic, () => greyImage(width), ...span);

/** By Foxglove's writer. */
export async function mcapBytes(messages, lostCount = 0) {
  const writable = new TempBuffer();
  const writer = new McapWriter({ writable, chunkSize: 2000 });
  await writer.start({ profile: 'ros2', library: 'test' });
  const channelIds = new Map();
  const inOrder = messages.flat().sort((first, second) => Number(first.timeNs - second.timeNs));
  for (const { type, topic, timeNs, value } of inOrder) {
    if (!channelIds.has(topic)) {
      const schemaId = await writer.registerSchema({
        name: type.typeName,
        encoding: 'ros2msg',
        data: Buffer.from(type.definition),
      });
      channelIds.set(
        topic,
        await writer.registerChannel({ topic, schemaId, messageEncoding: 'cdr', metadata: new Map() }),
      );
    }
    const data = codecFor(type).encode(value);
    await writer.addMessage({
      channelId: channelIds.get(topic),
      sequence: 0,
      logTime: timeNs,
      publishTime: 0n,
      data,
    });
  }
  await writer.addMetadata({ name: 'taxelkit', metadata: new Map([['lost_messages', String(lostCount)]]) });
  await writer.end();
  return Buffer.from(writable.get());
}

/** Each episode is a list of streams and messages, or a file's bytes. */
export async function episodeFolder(episodes) {
  const folder = scratchFolder();
  for (const [index, episode] of episodes.entries())
    writeFileSync(
      join(folder, `e${index}.mcap`),
      Buffer.isBuffer(episode) ? episode : await mcapBytes(episode),
    );
  return folder;
}

/** Exports at 10 frames a second, and reads the result back. */
export async function exported(episodes, options = {}) {
  const parent = scratchFolder();
  const out = join(parent, 'dataset');
  const lines = [];
  const print = (line) => lines.push(line);
  const inputs = [await episodeFolder(episodes)];
  try {
    await exportLerobot(inputs, out, { fps: 10, onReport: print, onWarning: print, ...options });
  } catch (error) {
    expect(readdirSync(parent)).toEqual([]);
    throw error;
  }
  const { features } = JSON.parse(readFileSync(join(out, 'meta/info.json'), 'utf8'));
  const file = new Uint8Array(readFileSync(join(out, 'data/chunk-000/file-000.parquet'))).buffer;
  const rows = await parquetReadObjects({ file, utf8: false });
  return { features, printed: lines.join('\n'), column: (key) => rows.map((row) => row[key]) };
}
