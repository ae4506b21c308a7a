import { moduleKeys } from '../frames/decode-frame.js';
import type { XelaFrame, XelaModule } from '../frames/frame.js';
import { formatHexCounts } from '../frames/hex-counts.js';

/** A frame whose layout is to be kept, as text and decoded. */
export interface FrameTemplate {
  json: string;
  frame: XelaFrame;
}

export type ModuleValues = (elapsedSec: number) => { counts?: number[]; forcesN?: number[] };

type Fields = Record<string, unknown>;

const MAX_COUNT = 65535;
/** The server writes forces to five decimals. */
const FORCE_STEPS_PER_N = 1e5;

/** Sets a field only if the reference has it, so that the frame keeps the layout of its server generation. */
function replace(fields: Fields, name: string, value: unknown): void {
  if (fields[name] !== undefined && fields[name] !== null) fields[name] = value;
}

/** Gives a function that rewrites a module's fields for a moment after the warm-up. */
function moduleWriter(
  fields: Fields,
  base: XelaModule,
  valuesAt: ModuleValues,
): (elapsedSec: number) => void {
  const writeCounts = (counts: readonly number[]): void => {
    replace(fields, 'integer', counts);
    replace(fields, 'data', typeof fields.data === 'string' ? formatHexCounts(counts) : counts);
  };
  writeCounts(base.counts);
  return (elapsedSec) => {
    const { counts, forcesN } = valuesAt(elapsedSec);
    if (counts) writeCounts(counts.map((count) => Math.min(MAX_COUNT, Math.max(0, Math.round(count)))));
    if (forcesN)
      fields.calibrated = forcesN.map((forceN) => Math.round(forceN * FORCE_STEPS_PER_N) / FORCE_STEPS_PER_N);
  };
}

/** Makes frames in the reference's layout, with the values that `valuesFor` gives each module after the warm-up. */
export class FrameWriter {
  readonly #reference: FrameTemplate;
  readonly #warmupSec: number;
  readonly #header: Fields;
  readonly #modules: { key: string; fields: Fields; write: (elapsedSec: number) => void }[];
  #message: number;

  constructor(
    reference: FrameTemplate,
    valuesFor: (base: XelaModule, index: number) => ModuleValues,
    warmupSec = 0,
  ) {
    this.#reference = reference;
    this.#warmupSec = warmupSec;
    this.#message = reference.frame.message;
    const packet = JSON.parse(reference.json) as Fields;
    const keys = moduleKeys(packet);
    this.#header = Object.fromEntries(Object.entries(packet).filter(([key]) => !keys.includes(key)));
    this.#modules = reference.frame.modules.map((base, index) => {
      const key = keys[index];
      if (key === undefined) throw new RangeError("The template's text has fewer modules than its frame");
      const fields = packet[key] as Fields;
      const valuesAt = valuesFor(base, index);
      return { key, fields, write: moduleWriter(fields, base, valuesAt) };
    });
  }

  /** The frame to send `runningSec` after the start, at `wallTimeSec` since 1970. */
  next(runningSec: number, wallTimeSec: number): string {
    if (runningSec < this.#warmupSec) return this.#reference.json;
    this.#message = (this.#message + 1) % 2 ** 32;
    this.#header.message = this.#message;
    replace(this.#header, 'time', wallTimeSec);
    replace(this.#header, 'sendtime', wallTimeSec);
    const modules = this.#modules.map(({ key, fields, write }) => {
      write(runningSec - this.#warmupSec);
      replace(fields, 'time', wallTimeSec);
      return `"${key}":${JSON.stringify(fields)}`;
    });
    // Joined by hand, because an object would put the modules' numeric keys before `message`.
    const unclosedHeader = JSON.stringify(this.#header).slice(0, -1);
    return `${unclosedHeader},${modules.join(',')}}`;
  }
}
