import type { Touch, TouchPad } from '@taxelkit/taxelkit-msgs';
import type { PadSample } from '../controller/types.js';
import { FORCE_UNITS, type ForceUnit } from '../defaults.js';
import { Refusal } from '../refusal.js';

/** What the gripper's pads feel at one moment. */
export interface PadFrame {
  /** For each drive, a sample of each of its pads. A pad that is missing has none. */
  samples: (PadSample | undefined)[][];
  /** The pads that the samples come from. */
  pads: TouchPad[];
  missingNames: string[];
}

/** Picks a gripper's own pads out of all that /touch carries. */
export interface PadReader {
  /** Gives nothing for a message that does not complete a frame of this gripper. */
  read(touch: Touch): PadFrame | Refusal | undefined;
  /** Why it has given no frame so far. */
  explainSilence(): string;
}

export const hasReading = (pad: TouchPad): boolean => Number.isFinite(pad.normal_load);

export function sampleOf(pad: TouchPad): PadSample {
  return {
    isInContact: pad.in_contact,
    isZeroing: pad.is_zeroing,
    normal: pad.normal_load,
    shear: Math.hypot(pad.shear_x, pad.shear_y),
    touchedTaxelCount: pad.active_taxels,
  };
}

/** The one unit of these pads, of which there is at least one. */
export function unitOf(pads: readonly TouchPad[]): ForceUnit | Refusal {
  const unit = FORCE_UNITS.find((known) => pads.every((pad) => pad.unit === known));
  if (unit !== undefined) return unit;
  const units = pads.map((pad) => `${pad.name} reports "${pad.unit}"`);
  return new Refusal(`The pads must all report N or all report counts, but ${units.join(' and ')}`);
}
