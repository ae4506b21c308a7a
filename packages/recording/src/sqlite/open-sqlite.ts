import { statSync } from 'node:fs';
import { describeError } from '@taxelkit/foundation/internal';
import type { Database } from 'node-sqlite3-wasm';
import { describeChannel } from '../bag/channels.js';
import type { Losses } from '../bag/losses.js';
import type { BagTopic, Batch, Part, StoredMessage, Survey } from '../bag/part.js';
import { DataReader } from './data-reader.js';
import { openDatabase, readRows } from './database.js';
import { findRowRanges, readMessageRows, type RowRange } from './message-rows.js';

/** About what a message takes in memory until its data is read. */
const HELD_ROW_BYTES = 200;

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/** Bags before Iron have no such table. */
function readDefinitions(database: Database): Map<string, string> {
  const { rows } = readRows(database, "SELECT * FROM message_definitions WHERE encoding = 'ros2msg'");
  return new Map(rows.map((row) => [textOf(row.topic_type), textOf(row.encoded_message_definition)]));
}

function readChannels(database: Database): Map<number, BagTopic> {
  const definitions = readDefinitions(database);
  const { rows, failure } = readRows(database, 'SELECT * FROM topics');
  if (failure !== undefined && rows.length === 0)
    throw new Error(`it is no ROS 2 bag, or its list of topics is damaged (${describeError(failure)})`);
  const channels = new Map<number, BagTopic>();
  for (const row of rows) {
    const typeName = textOf(row.type);
    const channel = describeChannel({
      topic: textOf(row.name),
      typeName,
      encoding: textOf(row.serialization_format),
      definition: definitions.get(typeName),
      offeredQos: textOf(row.offered_qos_profiles),
    });
    channels.set(Number(row.id), channel);
  }
  return channels;
}

function loadRange(
  database: Database,
  data: DataReader,
  { firstId, rowCount }: RowRange,
  channels: ReadonlyMap<number, BagTopic>,
  losses: Losses,
): ReturnType<Batch['load']> {
  const { rows, failure } = readMessageRows(database, firstId, rowCount);
  if (rows.length < rowCount) losses.addMessages(rowCount - rows.length, failure ?? 'rows have gone');
  const messages: StoredMessage[] = [];
  for (const { id, topicId, timeNs } of rows) {
    const channel = channels.get(topicId);
    if (channel === undefined) losses.addMessages(1, `topic ${topicId} is not described`);
    else messages.push({ channel, timeNs, read: () => data.read(id) });
  }
  return { messages, heldBytes: messages.length * HELD_ROW_BYTES };
}

export async function openSqlite(path: string, survey: Survey): Promise<Part> {
  const database = await openDatabase(path);
  try {
    const channels = readChannels(database);
    const ranges = await findRowRanges(database, statSync(path).size, survey);
    const data = new DataReader(database);
    const batches = ranges.map((range): Batch => {
      return { startNs: range.startNs, load: (losses) => loadRange(database, data, range, channels, losses) };
    });
    const close = (): void => {
      data.close();
      database.close();
    };
    return { channels: [...channels.values()], batches, close };
  } catch (error) {
    database.close();
    throw error;
  }
}
