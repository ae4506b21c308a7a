import { inNaturalOrder } from '@taxelkit/foundation/internal';
import { HandTouch } from '@taxelkit/inspire-hand-msgs';
import { Touch, type TouchPad } from '@taxelkit/taxelkit-msgs';
import { TAXEL_TYPE_NAMES, taxelReaderFor, type PadFrame } from '@taxelkit/touch-processor/internal';
import { plainName } from '../names.js';
import { decodedAs, type Reading, type StreamKind } from './stream-kind.js';

const AXES = ['x', 'y', 'z'];
const PAD_FIELDS = [
  'in_contact',
  'slipping',
  'normal_load',
  'shear_x',
  'shear_y',
  'center_column',
  'center_row',
];

function xelaReadings(modules: readonly PadFrame[]): Reading[] {
  const inOrder = modules.toSorted((first, second) => inNaturalOrder(first.name, second.name));
  const shapeOf = (values: ArrayLike<number>): string => `${values.length / AXES.length} taxels`;
  const readings: Reading[] = [];
  let timesNamed = 0;
  for (const [index, module] of inOrder.entries()) {
    const values = Array.from(module.values);
    // Modules that claim the same position are told apart by their order, as the touch processor does.
    timesNamed = module.name === inOrder[index - 1]?.name ? timesNamed + 1 : 1;
    const name = timesNamed === 1 ? module.name : `${module.name}_${timesNamed}`;
    const hasForces = module.kind === 'xelaNewtons';
    const counts = hasForces ? (module.readCounts?.() ?? []) : values;
    if (counts.length > 0) readings.push({ part: name, shape: shapeOf(counts), values: counts });
    if (hasForces) readings.push({ part: `${name}.force`, shape: shapeOf(values), values, form: 'forces' });
  }
  return readings;
}

const ftpReadings = (regions: readonly PadFrame[]): Reading[] =>
  regions.map(({ name, values }) => ({
    part: name,
    shape: `${values.length} taxels`,
    values: Array.from(values),
  }));

function taxelKind(typeName: string): StreamKind {
  const isFtp = typeName === HandTouch.typeName;
  const toReadings = isFtp ? ftpReadings : xelaReadings;
  const nameNumber = (index: number): string =>
    isFtp ? String(index) : `${Math.floor(index / AXES.length)}.${AXES[index % AXES.length] ?? ''}`;
  return {
    typeName,
    role: 'tactile',
    createReader(recorded) {
      const read = taxelReaderFor(recorded);
      return (cdr) => toReadings(read?.(cdr).frames ?? []);
    },
    nameNumbers: (part, count) => Array.from({ length: count }, (_, index) => `${part}.${nameNumber(index)}`),
  };
}

/** A pad without contact has no centre, and an FTP pad has no shear. Both are normal, and NaN would spoil training. */
const orZero = (value: number): number => (Number.isNaN(value) ? 0 : value);

/** The touch processor puts the source in front of a pad's name. Other publishers may not. */
function padName(source: string, { name }: TouchPad): string {
  const ownSource = plainName(source);
  const ownName = plainName(name);
  return ownName.startsWith(`${ownSource}_`) || source === '' ? ownName : `${ownSource}_${ownName}`;
}

function padReading(source: string, pad: TouchPad): Reading {
  const flags = [pad.in_contact, pad.slipping].map(Number);
  const optional = [pad.shear_x, pad.shear_y, pad.center_column, pad.center_row].map(orZero);
  return {
    part: padName(source, pad),
    shape: `loads in ${pad.unit}`,
    values: [...flags, pad.normal_load, ...optional],
  };
}

const touches: StreamKind = {
  role: 'tactile',
  ...decodedAs(Touch, ({ source, pads }) => pads.map((pad) => padReading(source, pad))),
  nameNumbers: (part) => PAD_FIELDS.map((field) => `${part}.${field}`),
};

export const TOUCH_KINDS = [...TAXEL_TYPE_NAMES.map(taxelKind), touches];
