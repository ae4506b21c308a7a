import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import { TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import type { Touch, TouchPad } from '@taxelkit/taxelkit-msgs';
import type { PadSample } from '../controller/types.js';
import { hasReading, type PadFrame, type PadReader } from './pad-reader.js';

/** One closing finger of an FTP hand. */
export interface Finger {
  /** Its place in the hand's commands and states. */
  digit: number;
  regionNames: string[];
}

const FINGER_REGIONS = TOUCH_REGIONS.flatMap(({ name, digit }) =>
  digit === undefined ? [] : [{ name, digit }],
);

const regionNameOf = (padName: string): string => padName.slice(padName.lastIndexOf('/') + 1);

/** The fingers that carry these pads, or with no names all five. */
export function fingersWith(padNames: readonly string[]): Finger[] {
  const known = FINGER_REGIONS.map(({ name }) => name);
  const wanted = padNames.length > 0 ? padNames.map(regionNameOf) : known;
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const advice = didYouMean(unknown, known) || ` These are: ${known.join(', ')}`;
    throw new UsageError('PARAMETER_INVALID', `pads: ${unknown} is no region of a finger.${advice}`);
  }
  const regions = FINGER_REGIONS.filter(({ name }) => wanted.includes(name));
  const digits = new Set(regions.map(({ digit }) => digit));
  return [...digits].map((digit) => ({
    digit,
    regionNames: regions.filter((region) => region.digit === digit).map(({ name }) => name),
  }));
}

/** A finger's regions act as one pad. It bears the highest of their loads, so the cap holds for each of them. */
function sampleOfFinger({ regionNames }: Finger, pads: readonly TouchPad[]): PadSample | undefined {
  const regions = pads.filter(({ name }) => regionNames.includes(regionNameOf(name)));
  if (regions.length < regionNames.length) return undefined;
  return {
    isInContact: regions.some((region) => region.in_contact),
    isZeroing: regions.some((region) => region.is_zeroing),
    normal: Math.max(...regions.map((region) => region.normal_load)),
    shear: NaN,
  };
}

/** The pads of an FTP hand, on which each finger has a drive of its own. */
export class FingerPads implements PadReader {
  readonly #source: string;
  readonly #fingers: readonly Finger[];
  readonly #regionNames: ReadonlySet<string>;

  /** `source` is the full name of the hand's touch topic. */
  constructor(source: string, fingers: readonly Finger[]) {
    this.#source = source;
    this.#fingers = fingers;
    this.#regionNames = new Set(fingers.flatMap(({ regionNames }) => regionNames));
  }

  read(touch: Touch): PadFrame | undefined {
    if (touch.source !== this.#source) return undefined;
    const pads = touch.pads.filter((pad) => hasReading(pad) && this.#regionNames.has(regionNameOf(pad.name)));
    const heardNames = pads.map(({ name }) => regionNameOf(name));
    return {
      samples: this.#fingers.map((finger) => [sampleOfFinger(finger, pads)]),
      pads,
      missingNames: [...this.#regionNames].filter((name) => !heardNames.includes(name)),
    };
  }

  explainSilence(): string {
    return `No pad of ${this.#source} has been heard on /touch. Are the hand's driver and touch_processor_node running?`;
  }
}
