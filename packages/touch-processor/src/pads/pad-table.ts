import type { PadFrame } from '@taxelkit/device-kit/internal';
import type { WarningCounter } from '@taxelkit/foundation/internal';
import { SENSOR_KINDS, withFloor, type SensorKind } from '@taxelkit/touch-core';
import { Pad } from './pad.js';

type KindName = keyof typeof SENSOR_KINDS;

const MAX_PADS = 256;
const MAX_PAD_VALUES = 3 * 4096;

/** The least load on a XELA taxel that counts as contact. */
export interface XelaFloors {
  newtons: number;
  counts: number;
}

export const DEFAULT_FLOORS: XelaFloors = {
  newtons: SENSOR_KINDS.xelaNewtons.floor,
  counts: SENSOR_KINDS.xelaCounts.floor,
};

/** Far above the skin's full load, and the whole range of its converter. */
export const MAX_FLOORS: XelaFloors = { newtons: 1000, counts: 65_535 };

/** Every pad that has been heard. The node and `taxelkit touch` both feed one, so they judge a frame alike. */
export class PadTable {
  readonly #kinds: Record<KindName, SensorKind>;
  readonly #warnings: WarningCounter;
  readonly #pads = new Map<string, Pad>();
  /** Each pad as it was before its unit or size last changed. One odd frame must not cost it its zero during a grasp. */
  readonly #displaced = new Map<string, Pad>();

  constructor(floors: XelaFloors, warnings: WarningCounter) {
    this.#kinds = {
      xelaNewtons: withFloor(SENSOR_KINDS.xelaNewtons, floors.newtons),
      xelaCounts: withFloor(SENSOR_KINDS.xelaCounts, floors.counts),
      inspireFtp: SENSOR_KINDS.inspireFtp,
    };
    this.#warnings = warnings;
  }

  /** In the order in which they were first heard. */
  get pads(): Pad[] {
    return [...this.#pads.values()];
  }

  /** Feeds the frames of one message to their pads, and gives those pads. */
  update(topic: string, frames: readonly PadFrame[], stampSec: number): Pad[] {
    const source = topic.replace(/^\//, '');
    const timesNamed = new Map<string, number>();
    const fed: Pad[] = [];
    for (const frame of frames) {
      const count = (timesNamed.get(frame.name) ?? 0) + 1;
      timesNamed.set(frame.name, count);
      const pad = this.#padFor(this.#nameOf(`${source}/${frame.name}`, count), frame);
      if (pad === undefined) continue;
      pad.update(frame, stampSec);
      fed.push(pad);
    }
    return fed;
  }

  tare(): void {
    for (const { tracker } of this.#pads.values()) tracker.tare();
    this.#displaced.clear();
  }

  /** For the pads that are known, which keep their zeros, and for those that come later. */
  setFloor(kindName: KindName, floor: number): void {
    const kind = withFloor(this.#kinds[kindName], floor);
    this.#kinds[kindName] = kind;
    for (const pad of [...this.#pads.values(), ...this.#displaced.values()]) {
      if (pad.isOfKind(kind)) pad.tracker.setFloor(floor);
    }
  }

  /** Two modules with one number must not share a zero. */
  #nameOf(name: string, count: number): string {
    if (count === 1) return name;
    const ownName = `${name}_${count}`;
    this.#warnings.warn('repeated pad', `A frame holds ${name} more than once; the repeat is ${ownName}`);
    return ownName;
  }

  #padFor(name: string, frame: PadFrame): Pad | undefined {
    const kind = this.#kinds[frame.kind as KindName];
    const known = this.#pads.get(name);
    if (known?.fits(kind, frame) === true) return known;
    const isOneTooMany = known === undefined && this.#pads.size >= MAX_PADS;
    if (isOneTooMany || frame.values.length > MAX_PAD_VALUES) {
      this.#warnings.warn(
        'pads',
        `Left out ${name}: there may be ${MAX_PADS} pads, of up to ${MAX_PAD_VALUES / 3} taxels`,
      );
      return undefined;
    }
    const displaced = this.#displaced.get(name);
    const pad = displaced?.fits(kind, frame) === true ? displaced : new Pad(name, kind, frame);
    // Of several odd frames in a row, none takes the place of the pad that has a zero.
    const isPlaceFree = displaced === undefined || displaced === pad;
    const hasZero = known?.reading.isZeroing === false;
    if (known !== undefined && (isPlaceFree || hasZero)) this.#displaced.set(name, known);
    this.#pads.set(name, pad);
    return pad;
  }
}
