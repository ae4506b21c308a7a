import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapWriter, TempBuffer } from '@mcap/core';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { JointState } from '@taxelkit/standard-msgs';
import { scratchFolder } from '@taxelkit/testing';
import sqlite from 'node-sqlite3-wasm';
import { exportCsv, readBag } from '../src/index.js';

export const range = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

export const message = (type, topic, value, timeNs = 0n, qos = '') => {
  return { type, topic, timeNs, qos, data: codecFor(type).encode(value) };
};

/** A joint state whose position is also its time. */
export const joints = (position, frame = '') =>
  message(
    JointState,
    '/joint_states',
    { header: { frame_id: frame }, name: ['a'], position: [position] },
    BigInt(position),
  );

/** A zstd frame of uncompressed blocks (RFC 8878, section 3.1.1.2). */
export function zstd(bytes) {
  const blocks = [];
  for (let start = 0; start < bytes.length; start += 1024) {
    const block = bytes.subarray(start, start + 1024);
    const header = Buffer.alloc(3);
    header.writeUIntLE((block.length << 3) | Number(start + 1024 >= bytes.length), 0, 3);
    blocks.push(header, block);
  }
  return Buffer.concat([
    Buffer.of(0x28, 0xb5, 0x2f, 0xfd, /* no size */ 0, /* window of 1 KiB */ 0),
    ...blocks,
  ]);
}

/** By Foxglove's writer. Unless the options say otherwise, each message has a chunk of its own. */
export async function mcapBytes(messages, options = {}) {
  const writable = new TempBuffer();
  const writer = new McapWriter({ writable, chunkSize: 0, ...options });
  await writer.start({ profile: 'ros2', library: 'test' });
  const channelIds = new Map();
  for (const { type, topic, timeNs, qos, data } of messages) {
    if (!channelIds.has(topic)) {
      const schema = { name: type.typeName, encoding: 'ros2msg', data: Buffer.from(type.definition) };
      const schemaId = await writer.registerSchema(schema);
      const metadata = new Map([['offered_qos_profiles', qos]]);
      channelIds.set(
        topic,
        await writer.registerChannel({ topic, schemaId, messageEncoding: 'cdr', metadata }),
      );
    }
    await writer.addMessage({
      channelId: channelIds.get(topic),
      sequence: 0,
      logTime: timeNs,
      publishTime: timeNs,
      data,
    });
  }
  await writer.end();
  return Buffer.from(writable.get());
}

/** In Humble's layout, which has no definitions. */
export function sqliteBytes(messages) {
  const path = join(scratchFolder(), 'bag.db3');
  const database = new sqlite.Database(path);
  database.exec(`PRAGMA page_size = 4096; BEGIN;
    CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT UNIQUE, type TEXT, serialization_format TEXT, offered_qos_profiles TEXT);
    CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB);
    CREATE INDEX timestamp_idx ON messages (timestamp ASC)`);
  for (const { type, topic, timeNs, qos, data } of messages) {
    database.run("INSERT OR IGNORE INTO topics VALUES(NULL, ?, ?, 'cdr', ?)", [topic, type.typeName, qos]);
    database.run('INSERT INTO messages SELECT NULL, id, ?, ? FROM topics WHERE name = ?', [
      timeNs,
      Uint8Array.from(data),
      topic,
    ]);
  }
  database.exec('COMMIT');
  database.close();
  return readFileSync(path);
}

export const FORMATS = [
  ['mcap', mcapBytes],
  ['db3', sqliteBytes],
];

export async function readPositions(files) {
  const positions = [];
  const warnings = [];
  for await (const { cdr } of readBag(scratchFolder(files), {
    onCutShort: (warning) => warnings.push(warning),
  }))
    positions.push(codecFor(JointState).decode(cdr).position[0]);
  return { positions, warnings };
}

/** The lines of the first CSV file. */
export async function exportLines(files) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const [path] = await exportCsv(scratchFolder(files), scratchFolder(), { onWarning });
  return { lines: readFileSync(path, 'utf8').trimEnd().split('\n'), warnings };
}
