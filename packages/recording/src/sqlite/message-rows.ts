import type { Database } from 'node-sqlite3-wasm';
import type { Survey } from '../bag/part.js';
import { readRows } from './database.js';

const GARBLED = 'a row is garbled';
const BATCH_ROWS = 1000;
/** No row is smaller, so a file's size limits how many it can hold. */
const MIN_ROW_BYTES = 16;
/** Past a damaged page, ids are tried one by one this often, and then in ever larger steps. */
const SINGLE_STEPS = 256;
const STEP_GROWTH = 1.05;

export interface MessageRow {
  id: number;
  topicId: number;
  timeNs: bigint;
}

export interface RowRange {
  firstId: number;
  rowCount: number;
  startNs: bigint;
}

/** Rows are read by id, not by the index of times, which a bag may lack and which could be damaged too. */
export function readMessageRows(
  database: Database,
  firstId: number,
  rowCount: number,
): { rows: MessageRow[]; failure?: unknown } {
  const sql = 'SELECT id, topic_id, timestamp FROM messages WHERE id >= ? ORDER BY id LIMIT ?';
  const found = readRows(database, sql, [firstId, rowCount]);
  const rows: MessageRow[] = [];
  let leastId = firstId;
  for (const { id, topic_id: topicId, timestamp } of found.rows) {
    const hasTime = typeof timestamp === 'bigint' || Number.isInteger(timestamp);
    if (typeof id !== 'number' || !hasTime) return { rows, failure: GARBLED };
    // Where ids fall, the earlier one may be the garbled one. Trusting it would skip all rows below it.
    if (id < leastId) return { rows: rows.filter((row) => row.id < id), failure: GARBLED };
    rows.push({ id, topicId: Number(topicId), timeNs: BigInt(timestamp as number | bigint) });
    leastId = id + 1;
  }
  return { rows, failure: found.failure };
}

/** The least id above a damaged one from which reading works again, if there is one. */
function findReadableId(database: Database, damagedId: number, maxId: number): number | undefined {
  const isReadable = (id: number): boolean => readMessageRows(database, id, 1).failure === undefined;
  let bad = damagedId;
  let good = damagedId + 1;
  while (!isReadable(good)) {
    if (good > maxId) return undefined;
    bad = good;
    const distance = good - damagedId;
    good = distance < SINGLE_STEPS ? good + 1 : damagedId + Math.ceil(distance * STEP_GROWTH);
  }
  while (good - bad > 1) {
    const middle = Math.floor((bad + good) / 2);
    if (isReadable(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

function rangeOf(rows: readonly MessageRow[], firstId: number): RowRange {
  const times = rows.map(({ timeNs }) => timeNs);
  const startNs = times.reduce((least, time) => (time < least ? time : least));
  return { firstId, rowCount: rows.length, startNs };
}

/** Walks the table of messages, and steps over its damaged pages. Recorders number the rows from 1 without gaps. */
export async function findRowRanges(
  database: Database,
  fileBytes: number,
  survey: Survey,
): Promise<RowRange[]> {
  const ranges: RowRange[] = [];
  let nextId = 0;
  while (true) {
    await survey.yieldIfDue();
    const { rows, failure } = readMessageRows(database, nextId, BATCH_ROWS);
    const lastRow = rows.at(-1);
    if (lastRow !== undefined) {
      ranges.push(rangeOf(rows, rows[0]?.id ?? nextId));
      nextId = lastRow.id + 1;
      continue;
    }
    if (failure === undefined) return ranges;
    const firstLostId = Math.max(nextId, 1);
    const readableId = findReadableId(database, nextId, nextId + fileBytes / MIN_ROW_BYTES);
    if (readableId === undefined) {
      survey.losses.addMessages(
        countIdsFrom(database, firstLostId),
        `nothing from message ${firstLostId} on can be read`,
      );
      return ranges;
    }
    survey.losses.addMessages(readableId - firstLostId, failure);
    nextId = readableId;
  }
}

/** The index of times also holds the ids, so it may still know what the table has lost. Gives 0 if it does not. */
function countIdsFrom(database: Database, firstId: number): number {
  const sql = 'SELECT count(*) AS count FROM messages INDEXED BY timestamp_idx WHERE +id >= ?';
  const [row] = readRows(database, sql, [firstId]).rows;
  return Number(row?.count ?? 0);
}
