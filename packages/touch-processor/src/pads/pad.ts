import type { Cell, PadFrame } from '@taxelkit/device-kit/internal';
import { FrameClock, PadTracker, type PadReading, type SensorKind } from '@taxelkit/touch-core';

/** A longer pause is an outage, during which nothing should be taken to have drifted or frozen. */
const MAX_STEP_SEC = 1;

const NOT_READ_YET: PadReading = {
  isRead: false,
  isInContact: false,
  isSlipping: false,
  isZeroing: true,
  normal: NaN,
  shearX: NaN,
  shearY: NaN,
  column: NaN,
  row: NaN,
  activeCount: 0,
  stuckTaxels: [],
};

/** A pad that has been seen on a topic or in a file. */
export class Pad {
  readonly tracker: PadTracker;
  readonly size: Cell;
  /** In metres. */
  readonly pitch: Cell;
  readonly #clock = new FrameClock();
  reading = NOT_READ_YET;
  /** The last frame's time: the sensor's own, or the stamp for a sensor without a clock. */
  timeSec = NaN;
  /** How long after the one before it the last frame came. */
  stepSec = 0;

  constructor(
    readonly name: string,
    kind: SensorKind,
    frame: PadFrame,
  ) {
    const { cells, pitchMm } = frame.shape();
    this.tracker = new PadTracker(kind, cells);
    this.size = {
      row: Math.max(0, ...cells.map(({ row }) => row)) + 1,
      column: Math.max(0, ...cells.map(({ column }) => column)) + 1,
    };
    this.pitch = { row: (pitchMm?.row ?? NaN) / 1000, column: (pitchMm?.column ?? NaN) / 1000 };
  }

  /** Whether it is this kind of sensor, whatever the floor. */
  isOfKind({ unit, axes }: SensorKind): boolean {
    return unit === this.tracker.kind.unit && axes === this.tracker.kind.axes;
  }

  fits(kind: SensorKind, { values }: PadFrame): boolean {
    return this.isOfKind(kind) && values.length === this.tracker.loads.length;
  }

  /** The centre of pressure, in metres from the pad's middle: x to the right and y up. */
  get centre(): { x: number; y: number } {
    const { column, row } = this.reading;
    return {
      x: (column - (this.size.column - 1) / 2) * this.pitch.column,
      y: ((this.size.row - 1) / 2 - row) * this.pitch.row,
    };
  }

  update({ values, sensorTimeSec }: PadFrame, stampSec: number): void {
    this.timeSec = sensorTimeSec ?? stampSec;
    this.stepSec = this.#clock.step(this.timeSec, stampSec);
    this.reading = this.tracker.update(values, Math.min(this.stepSec, MAX_STEP_SEC));
  }
}
