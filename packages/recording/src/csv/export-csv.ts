import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { describeError, expandHome, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
import { Bag, type BagMessage } from '../bag/bag.js';
import { describeUnknownType } from '../bag/channels.js';
import { requireTopics } from '../read-bag.js';
import { createFile, type Disk } from '../recording-file.js';
import { MAX_COLUMNS, TOO_WIDE } from './cells.js';
import { Table } from './table.js';

const WRITE_CHARACTERS = 64 * 1024;
const MAX_TOPICS = 500;
/** For all topics together. */
const MAX_NAME_CHARACTERS = 16 * 1024 * 1024;

export interface ExportOptions {
  topics?: readonly string[];
  overwrite?: boolean;
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
  onWarning?: (warning: string) => void;
}

/** Messages of one topic can differ in their columns, so the whole bag is read for them first. */
async function findTables(
  bag: Bag,
  messages: AsyncIterable<BagMessage>,
  onWarning: ExportOptions['onWarning'],
): Promise<Map<string, Table>> {
  const tables = new Map<string, Table>();
  const tooWide = new Set<string>();
  const unreadable = new Map<string, { count: number; reason: string }>();
  let nameCharacters = 0;
  for await (const { topic, type, cdr } of messages) {
    if (tooWide.has(topic)) continue;
    const table = tables.get(topic) ?? new Table();
    try {
      if (type === undefined) throw new Error(describeUnknownType(bag.topics.get(topic)?.typeName ?? ''));
      nameCharacters += table.addColumnsOf(type, cdr);
    } catch (error) {
      const { count = 0, reason = describeError(error) } = unreadable.get(topic) ?? {};
      unreadable.set(topic, { count: count + 1, reason });
      continue;
    }
    tables.set(topic, table);
    // The time takes a column too.
    if (table.columnCount >= MAX_COLUMNS) {
      tooWide.add(topic);
      tables.delete(topic);
      nameCharacters -= table.nameCharacters;
      onWarning?.(`Left out ${topic}: ${TOO_WIDE}`);
    }
    if (tables.size > MAX_TOPICS) throw tooMuch(`There are more than ${MAX_TOPICS} topics`);
    if (nameCharacters > MAX_NAME_CHARACTERS)
      throw tooMuch(`The names of the columns have more than ${MAX_NAME_CHARACTERS} characters`);
  }
  for (const [topic, { count, reason }] of unreadable) {
    const what = tables.has(topic) ? `${count} of the messages of ${topic}` : topic;
    onWarning?.(`Left out ${what}: ${reason}`);
  }
  return tables;
}

function tooMuch(problem: string): TaxelkitError {
  return new TaxelkitError('TOO_MANY_TOPICS', `${problem}; name some topics with --topics`);
}

/** Plain letters only, so that no topic's name can lead out of the folder. */
function fileNames(topics: Iterable<string>): Map<string, string> {
  const names = new Map<string, string>();
  for (const topic of topics) {
    const stem = topic
      .replace(/^\//, '')
      .replaceAll('/', '.')
      .replaceAll(/[^\w.]|^\./g, '_')
      .slice(0, 200);
    const isTaken = [...names.values()].some((name) => name.toLowerCase() === `${stem.toLowerCase()}.csv`);
    const suffix = isTaken ? `-${names.size}` : '';
    names.set(topic, `${stem}${suffix}.csv`);
  }
  return names;
}

async function writeTables(
  messages: AsyncIterable<BagMessage>,
  outputs: ReadonlyMap<string, { table: Table; disk: Disk }>,
): Promise<void> {
  for (const { table, disk } of outputs.values()) await disk.writeFile(table.heading());
  for await (const message of messages) {
    const output = outputs.get(message.topic);
    if (output === undefined) continue;
    const { table, disk } = output;
    table.addRow(message);
    if (table.rows.length > WRITE_CHARACTERS) await disk.writeFile(table.takeRows());
  }
  for (const { table, disk } of outputs.values()) await disk.writeFile(table.takeRows());
}

async function exportBag(
  bag: Bag,
  path: string,
  folder: string,
  { topics, overwrite = false, onProgress, onWarning }: ExportOptions,
): Promise<string[]> {
  const firstPass = bag.messages({
    topics: topics && new Set(requireTopics(topics, bag.topics)),
    onProgress: (share) => onProgress?.(share / 2),
    onDamage: onWarning,
  });
  const tables = await findTables(bag, firstPass, onWarning);
  if (tables.size === 0) throw new TaxelkitError('NOTHING_TO_EXPORT', `${path} has no message to export`);
  const names = fileNames(tables.keys());
  const pathOf = (topic: string): string => join(expandHome(folder), names.get(topic) ?? '');
  const paths = [...tables.keys()].map(pathOf);
  const taken = paths.find((file) => existsSync(file));
  if (taken !== undefined && !overwrite)
    throw new TaxelkitError('FILE_UNWRITABLE', `${taken} exists; pass --overwrite, or another --out`);

  const outputs = new Map<string, { table: Table; disk: Disk }>();
  try {
    await mkdir(expandHome(folder), { recursive: true });
    for (const [topic, table] of tables)
      outputs.set(topic, { table, disk: await createFile(pathOf(topic), overwrite) });
    const secondPass = bag.messages({
      topics: new Set(tables.keys()),
      onProgress: (share) => onProgress?.((1 + share) / 2),
    });
    await writeTables(secondPass, outputs);
  } catch (cause) {
    throw cause instanceof TaxelkitError
      ? cause
      : new TaxelkitError('FILE_UNWRITABLE', `Cannot write to ${folder}: ${describeError(cause)}`, { cause });
  } finally {
    await Promise.all([...outputs.values()].map(({ disk }) => disk.close()));
  }
  return paths;
}

/** Writes one CSV file for each topic, with a row for each message in the order of log time, and gives their paths. */
export async function exportCsv(
  path: string,
  folder: string,
  options: ExportOptions = {},
): Promise<string[]> {
  const { signal, onWarning } = options;
  let bag: Bag | undefined;
  try {
    bag = await Bag.open(path, { signal, onCutShort: onWarning, onDamage: onWarning });
    return await exportBag(bag, path, folder, options);
  } catch (error) {
    if (hasCode(error, 'STOPPED')) throw new TaxelkitError('STOPPED', 'Stopped; the export is not complete');
    throw error;
  } finally {
    bag?.close();
  }
}
