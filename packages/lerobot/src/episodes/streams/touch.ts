// What the touch processor makes of any device's pads.
import { Touch, type TouchPad } from '@taxelkit/taxelkit-msgs';
import { plainName } from '../names.js';
import { decodedAs, type Reading, type StreamKind } from './stream-kind.js';

const PAD_FIELDS = [
  'in_contact',
  'slipping',
  'normal_load',
  'shear_x',
  'shear_y',
  'center_column',
  'center_row',
];

/** A pad without contact has no centre, and some pads have no shear. Both are normal, and NaN would spoil training. */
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

export const TOUCHES: StreamKind = {
  role: 'tactile',
  ...decodedAs(Touch, ({ source, pads }) => pads.map((pad) => padReading(source, pad))),
  nameNumbers: (part) => PAD_FIELDS.map((field) => `${part}.${field}`),
};
