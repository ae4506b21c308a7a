import { types } from 'node:util';

export type Cell = string | number | bigint | boolean;
type Fields = Record<string, unknown>;

/** What a spreadsheet holds. */
export const MAX_COLUMNS = 16_384;
/** A list of messages is labelled by the first of these fields that they have. */
const LABEL_FIELDS = ['name', 'key', 'sensor_pos'];
/** Lists beside one of these, and as long, are labelled by it. */
const LABEL_LISTS = ['name', 'frame_ids'];

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || types.isTypedArray(value);

function labelsOf(list: ArrayLike<unknown>, beside: readonly unknown[] | undefined): string[] {
  const items = Array.from(list);
  const own = LABEL_FIELDS.map((field) => items.map((item) => (item as Fields | undefined)?.[field]));
  const usable = [...own, beside ?? []].find(
    (labels) =>
      labels.length === items.length &&
      new Set(labels).size === items.length &&
      labels.every((label) => (typeof label === 'string' && label !== '') || typeof label === 'number'),
  );
  return (usable ?? [...items.keys()]).map(String);
}

/** A message's values by column name, such as `position.waist`. It throws past the column limit. */
export function flatten(
  value: unknown,
  path = '',
  row = new Map<string, Cell>(),
  beside?: readonly unknown[],
): Map<string, Cell> {
  const below = (name: string): string => (path === '' ? name : `${path}.${name}`);
  if (row.size >= MAX_COLUMNS || (isList(value) && value.length > MAX_COLUMNS))
    throw new RangeError(`it has more than ${MAX_COLUMNS} columns`);
  if (typeof value !== 'object' || value === null) return row.set(path, value as Cell);
  if (isList(value))
    labelsOf(value, beside).forEach((label, index) => flatten(value[index], below(label), row));
  else {
    const labelList = LABEL_LISTS.find((name) => Array.isArray((value as Fields)[name]));
    const labels = labelList === undefined ? undefined : ((value as Fields)[labelList] as unknown[]);
    const isLabelling =
      Object.entries(value).some(
        ([name, field]) => name !== labelList && isList(field) && field.length === labels?.length,
      ) && new Set(labels).size === labels?.length;
    for (const [name, field] of Object.entries(value))
      if (name !== labelList || !isLabelling)
        flatten(field, below(name), row, isLabelling ? labels : undefined);
  }
  return row;
}

/** Where a formula could begin. A spreadsheet that splits at semicolons or tabs also begins a cell after those. */
const FORMULA_STARTS = /^(?=\s*[=+\-@＝＋－＠]|[\t\r])|(?<=[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

/** Text that a spreadsheet would run gets an apostrophe. A number that was not read is an empty cell. */
export function cellText(cell: Cell | undefined): string {
  if (typeof cell === 'string') return cell.replaceAll(FORMULA_STARTS, "'");
  if (typeof cell !== 'number') return String(cell ?? '');
  // A 32-bit float has fewer digits than it prints with.
  return Number.isNaN(cell)
    ? ''
    : String(Math.fround(cell) === cell && !Number.isInteger(cell) ? Number(cell.toPrecision(9)) : cell);
}
