// Works out what each column of an xela_log CSV holds. A header that could be misread is an error.
import { describeError } from '@taxelkit/foundation/internal';

export interface TimeColumn {
  index: number;
  unitsPerSec: number;
  /** The name gives no unit and is not the vendor's, so seconds are a guess. */
  isUnitGuessed: boolean;
}

/** The columns of one pad, by their index in a row. */
export interface PadColumns {
  time: TimeColumn | undefined;
  message: number | undefined;
  counts: number[];
  forces: number[];
}

export interface Column {
  index: number;
  /** As the file spells it. */
  name: string;
}

export interface CsvHeader {
  /** As the file spells them. */
  names: string[];
  /** More than one where logs were pasted side by side. */
  pads: PadColumns[];
  /** The columns that are not read, such as a person's notes. */
  otherColumns: Column[];
}

/** The columns of one log, by their plain names. */
type Log = Map<string, Column>;

const AXES = ['x', 'y', 'z'];
const VENDOR_TIME_NAMES = ['sendtime', 'receivetime'];
/** The best first. */
const TIME_NAMES = [...VENDOR_TIME_NAMES, 'time', 'timestamp', 'stamp', 'seconds', 't'];
const MESSAGE_NAMES = ['messagenumber', 'message'];
const TAXEL_NAME = /^(force)?\d+[xyz]$/;
const FIRST_TAXELS_X = /(?<=1[\s_]?)x|x(?=[\s_]?1)/i;

const UNITS_PER_SEC = new Map([
  ...['s', 'sec', 'secs', 'seconds'].map((unit) => [unit, 1] as const),
  ...['ms', 'msec', 'millis', 'milliseconds'].map((unit) => [unit, 1e3] as const),
  ...['us', 'µs', 'μs', 'microseconds'].map((unit) => [unit, 1e6] as const),
  ...['ns', 'nanoseconds'].map((unit) => [unit, 1e9] as const),
  ['min', 1 / 60],
  ['h', 1 / 3600],
]);
const FORCE_UNIT_OTHER_THAN_NEWTONS = /[([] *(mN|cN|kN|gf?|kgf?|lbf?) *[)\]]/i;

/** pandas names a repeated column `1X.1`. */
const REPEAT_SUFFIX = /\.\d+$/;
/** A unit in brackets, or after a space or an underscore. */
const UNIT_SUFFIX = /[\s_([]([a-zµμ]+)[\s)\]]*$/;

function timeUnitOf(name: string): string | undefined {
  const unit = UNIT_SUFFIX.exec(name.toLowerCase().replace(REPEAT_SUFFIX, ''))?.[1];
  return unit !== undefined && UNITS_PER_SEC.has(unit) ? unit : undefined;
}

/** Without letter case, spaces, underscores or a unit. */
function plainName(name: string): string {
  const lowerCase = name.toLowerCase().replace(REPEAT_SUFFIX, '');
  const withoutUnit = timeUnitOf(name) === undefined ? lowerCase : lowerCase.replace(UNIT_SUFFIX, '');
  return withoutUnit.replace(/[\s_]|[([].*/g, '');
}

function isRead(name: string): boolean {
  return TAXEL_NAME.test(name) || TIME_NAMES.includes(name) || MESSAGE_NAMES.includes(name);
}

/** `Time (min)` straight after `Time (s)` is the same time in another unit. */
function repeatsTimeBefore(column: Column, before: Column | undefined): boolean {
  if (before === undefined) return false;
  const name = plainName(column.name);
  const isSameTime = TIME_NAMES.includes(name) && name === plainName(before.name);
  return isSameTime && timeUnitOf(column.name) !== timeUnitOf(before.name);
}

/** A name that comes again begins the next log. */
function splitIntoLogs(columns: Column[]): Log[] {
  let log: Log = new Map();
  const logs = [log];
  for (const column of columns) {
    const name = plainName(column.name);
    if (!isRead(name) || repeatsTimeBefore(column, columns[column.index - 1])) continue;
    if (log.has(name)) {
      log = new Map();
      logs.push(log);
    }
    log.set(name, column);
  }
  return logs;
}

function taxelColumns(log: Log, prefix: '' | 'force'): Column[] {
  const numbered = new RegExp(`^${prefix}\\d+[xyz]$`);
  const columnCount = [...log.keys()].filter((name) => numbered.test(name)).length;
  const columns: Column[] = [];
  for (let taxel = 1; columns.length < columnCount; taxel++) {
    for (const axis of AXES) {
      const column = log.get(`${prefix}${taxel}${axis}`);
      if (column === undefined) {
        const missing = `${prefix} ${axis.toUpperCase()}`.trim();
        throw new Error(`the header lacks the ${missing} column for taxel ${taxel}`);
      }
      columns.push(column);
    }
  }
  return columns;
}

function findColumn(log: Log, wantedNames: string[]): Column | undefined {
  return wantedNames.map((name) => log.get(name)).find((column) => column !== undefined);
}

function findTimeColumn(log: Log): TimeColumn | undefined {
  const column = findColumn(log, TIME_NAMES);
  if (column === undefined) return undefined;
  const unit = timeUnitOf(column.name);
  return {
    index: column.index,
    unitsPerSec: UNITS_PER_SEC.get(unit ?? 's') ?? 1,
    isUnitGuessed: unit === undefined && !VENDOR_TIME_NAMES.includes(plainName(column.name)),
  };
}

function padColumns(log: Log): PadColumns {
  const counts = taxelColumns(log, '');
  const forces = taxelColumns(log, 'force');
  if (counts.length === 0) throw new Error('the header lacks the X column for taxel 1');
  if (forces.length > 0 && forces.length !== counts.length) {
    throw new Error(
      `the header has counts for ${counts.length / 3} taxels, but forces for ${forces.length / 3}`,
    );
  }
  const otherUnit = forces.find(({ name }) => FORCE_UNIT_OTHER_THAN_NEWTONS.test(name));
  if (otherUnit !== undefined) throw new Error(`column "${otherUnit.name}" must be in newtons`);
  return {
    time: findTimeColumn(log),
    message: findColumn(log, MESSAGE_NAMES)?.index,
    counts: counts.map(({ index }) => index),
    forces: forces.map(({ index }) => index),
  };
}

function readPads(logs: Log[]): PadColumns[] {
  try {
    const pads = logs.map(padColumns);
    // Pads may share one time column and one counter.
    const time = pads.find((pad) => pad.time !== undefined)?.time;
    const message = pads.find((pad) => pad.message !== undefined)?.message;
    return pads.map((pad) => ({ ...pad, time: pad.time ?? time, message: pad.message ?? message }));
  } catch (error) {
    const firstRepeat = logs[1]?.values().next().value;
    if (firstRepeat === undefined) throw error;
    const detail = `column "${firstRepeat.name}" repeats, but not as a whole second pad: ${describeError(error)}`;
    throw new Error(detail, { cause: error });
  }
}

/** Columns such as `F1X`, `F1Y` and `F1Z` hold a taxel's values, which must not be lost. */
function refuseUnreadTaxels(otherNames: string[]): void {
  const lowerCaseNames = new Set(otherNames.map((name) => name.toLowerCase()));
  const isXOfTriple = (name: string): boolean =>
    FIRST_TAXELS_X.test(name) &&
    ['y', 'z'].every((axis) => lowerCaseNames.has(name.replace(FIRST_TAXELS_X, axis).toLowerCase()));
  const unread = otherNames.find(isXOfTriple);
  if (unread !== undefined)
    throw new Error(`column "${unread}" would be ignored; name it like 1X or Force 1X, or delete it`);
}

/** Far above the 2,211 columns of a calibrated Allegro hand. */
const MAX_COLUMNS = 32_768;
const MAX_NAME_LENGTH = 200;

export function readHeader(cells: string[]): CsvHeader {
  if (cells.length > MAX_COLUMNS) throw new Error(`the header has more than ${MAX_COLUMNS} columns`);
  const names = cells.map((cell) => cell.slice(0, MAX_NAME_LENGTH));
  const columns = names.map((name, index) => ({ name, index }));
  const pads = readPads(splitIntoLogs(columns));
  const otherColumns = columns.filter(({ name }) => !isRead(plainName(name)));
  refuseUnreadTaxels(otherColumns.map(({ name }) => name));
  return { names, pads, otherColumns };
}

const TIME_LIKE_NAME = /time|stamp|clock|elapsed/i;
/** Seconds since 1970, or a time of day. */
const TIME_LIKE_CELL = /^1\d{9}([.,]\d+)?$|\d:\d\d:\d\d/;

/** In a file without a time column, the name of a column that seems to hold the times all the same. */
export function findUnreadTimes({ pads, otherColumns }: CsvHeader, cells: string[]): string | undefined {
  if (pads.some((pad) => pad.time !== undefined)) return undefined;
  const column = otherColumns.find(
    ({ name, index }) => TIME_LIKE_NAME.test(name) || TIME_LIKE_CELL.test(cells[index] ?? ''),
  );
  return column?.name;
}

/** Skin is read many times a second, so a larger step from one row to the next suggests milliseconds. */
const MAX_GUESSED_STEP_SEC = 1.5;

/** The name of a time column without a unit that does not seem to hold seconds, judged by the first two rows. */
export function findUnitlessTimes(
  { pads, names }: CsvHeader,
  first: string[],
  second: string[],
): string | undefined {
  for (const { time } of pads) {
    if (time?.isUnitGuessed !== true) continue;
    const firstCell = first[time.index] ?? '';
    const secondCell = second[time.index] ?? '';
    if (TIME_LIKE_CELL.test(firstCell)) continue;
    const step = Number(secondCell.replace(',', '.')) - Number(firstCell.replace(',', '.'));
    if (step > MAX_GUESSED_STEP_SEC) return names[time.index];
  }
  return undefined;
}
