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

function absorb(slice: Slice, later: Slice): void {
  if (Number.isNaN(slice.lowestLoad) || later.lowestLoad < slice.lowestLoad)
    slice.lowestLoad = later.lowestLoad;
  if (Number.isNaN(slice.highestLoad) || later.highestLoad > slice.highestLoad)
    slice.highestLoad = later.highestLoad;
  slice.hasContact ||= later.hasContact;
  slice.hasSlip ||= later.hasSlip;
}

/** A pad's load over any length of time, in bounded memory. Slices widen as it grows, and keep every peak and every slip. */
export class LoadTrace {
  slices: Slice[] = [];
  #sliceSec = FIRST_SLICE_SEC;

  /** `atSec` must not decrease from call to call. */
  add(atSec: number, { normal, isInContact, isSlipping }: PadReading): void {
    const load = Number.isFinite(normal) ? normal : NaN;
    this.#append({
      startSec: atSec,
      lowestLoad: load,
      highestLoad: load,
      hasContact: isInContact,
      hasSlip: isSlipping,
    });
    while (this.slices.length > MAX_SLICES) this.#widen();
  }

  #append(slice: Slice): void {
    const last = this.slices.at(-1);
    const placeOf = ({ startSec }: Slice): number => Math.floor(startSec / this.#sliceSec);
    if (last !== undefined && placeOf(last) === placeOf(slice)) absorb(last, slice);
    else this.slices.push(slice);
  }

  #widen(): void {
    const narrowSlices = this.slices;
    this.slices = [];
    this.#sliceSec *= 2;
    for (const slice of narrowSlices) this.#append(slice);
  }
}
