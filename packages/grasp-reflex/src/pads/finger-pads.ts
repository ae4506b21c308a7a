import type { Fingers } from '@taxelkit/device-kit/internal';
import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import type { Touch, TouchPad } from '@taxelkit/taxelkit-msgs';
import type { PadSample } from '../controller/types.js';
import { hasReading, type PadFrame, type PadReader } from './pad-reader.js';

/** One closing finger of a hand. */
export interface Finger {
  joint: string;
  regionNames: string[];
}

const regionNameOf = (padName: string): string => padName.slice(padName.lastIndexOf('/') + 1);

/** The fingers that carry these pads, or with no names all that have any. */
export function fingersWith(allRegions: Fingers['pads'], padNames: readonly string[]): Finger[] {
  const known = allRegions.map(({ name }) => name);
  const wanted = padNames.length > 0 ? padNames.map(regionNameOf) : known;
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const advice = didYouMean(unknown, known) || ` These are: ${known.join(', ')}`;
    throw new UsageError('PARAMETER_INVALID', `pads: ${unknown} is no region of a finger.${advice}`);
  }
  const regions = allRegions.filter(({ name }) => wanted.includes(name));
  const joints = new Set(regions.map(({ joint }) => joint));
  return [...joints].map((joint) => ({
    joint,
    regionNames: regions.filter((region) => region.joint === joint).map(({ name }) => name),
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

/** The pads of a hand, on which each finger has a drive of its own. */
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
