import type { PadReading } from '@taxelkit/touch-processor';

/** Even after two slices have become one, there is a slice for each pixel of the plot. */
const MAX_SLICES = 1600;
const FIRST_SLICE_SEC = 0.001;

/** All frames in one short stretch of time. */
export interface Slice {
  startSec: number;
  /** NaN if the pad was not read. */
  lowestLoad: number;
  highestLoad: number;
  hasContact: boolean;
  hasSlip: boolean;
}

function includeLoad(slice: Slice, load: number): void {
  if (!Number.isFinite(load)) return;
  const isFirst = Number.isNaN(slice.lowestLoad);
  if (isFirst || load < slice.lowestLoad) slice.lowestLoad = load;
  if (isFirst || load > slice.highestLoad) slice.highestLoad = load;
}

/** A pad's load over any length of time, in bounded memory. Slices widen as it grows, and keep every peak and every slip. */
export class LoadTrace {
  slices: Slice[] = [];
  #sliceSec = FIRST_SLICE_SEC;

  /** `atSec` must not decrease from call to call. */
  add(atSec: number, { normal, isInContact, isSlipping }: PadReading): void {
    const slice = this.#sliceAt(atSec);
    includeLoad(slice, normal);
    slice.hasContact ||= isInContact;
    slice.hasSlip ||= isSlipping;
    while (this.slices.length > MAX_SLICES) this.#widen();
  }

  /** The last slice if it covers this time, and otherwise a new one. */
  #sliceAt(atSec: number): Slice {
    const last = this.slices.at(-1);
    const place = Math.floor(atSec / this.#sliceSec);
    if (last !== undefined && Math.floor(last.startSec / this.#sliceSec) === place) return last;
    const slice = { startSec: atSec, lowestLoad: NaN, highestLoad: NaN, hasContact: false, hasSlip: false };
    this.slices.push(slice);
    return slice;
  }

  #widen(): void {
    const narrowSlices = this.slices;
    this.slices = [];
    this.#sliceSec *= 2;
    for (const narrow of narrowSlices) {
      const wide = this.#sliceAt(narrow.startSec);
      includeLoad(wide, narrow.lowestLoad);
      includeLoad(wide, narrow.highestLoad);
      wide.hasContact ||= narrow.hasContact;
      wide.hasSlip ||= narrow.hasSlip;
    }
  }
}
