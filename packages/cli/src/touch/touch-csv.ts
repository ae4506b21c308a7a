import { cellText } from '@taxelkit/recording/internal';
import type { Pad } from '@taxelkit/touch-processor/internal';
import { stringify } from 'csv-stringify/sync';

/** Five decimals, which is far finer than the skin's noise. */
const STEPS_IN_A_UNIT = 100_000;
const TIME_DECIMALS = 6;

const flag = (isSet: boolean): string => (isSet ? '1' : '0');

/** What was not measured is an empty cell. */
const measure = (value: number): string =>
  Number.isFinite(value) ? String(Math.round(value * STEPS_IN_A_UNIT) / STEPS_IN_A_UNIT) : '';

const time = (seconds: number): string => (Number.isFinite(seconds) ? seconds.toFixed(TIME_DECIMALS) : '');

export const CSV_HEADING =
  'frame,time_s,pad,in_contact,slipping,is_zeroing,unit,normal_load,shear_x,shear_y,center_column,center_row,active_taxels\n';

/** A pad's name begins with a topic from the file, so it may need quotes. */
const nameCells = new WeakMap<Pad, string>();

function nameCell(pad: Pad): string {
  const cell = nameCells.get(pad) ?? stringify([[cellText(pad.name)]], { eof: false });
  nameCells.set(pad, cell);
  return cell;
}

export function csvRow(frameNumber: number, pad: Pad): string {
  const { reading } = pad;
  const cells = [
    frameNumber,
    time(pad.timeSec),
    nameCell(pad),
    flag(reading.isInContact),
    flag(reading.isSlipping),
    flag(reading.isZeroing),
    pad.tracker.kind.unit,
    measure(reading.normal),
    measure(reading.shearX),
    measure(reading.shearY),
    measure(reading.column),
    measure(reading.row),
    reading.activeCount,
  ];
  return `${cells.join(',')}\n`;
}
