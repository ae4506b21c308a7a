import { taxelCell, TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import { HandTouch } from '@taxelkit/inspire-hand-msgs';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import type { Header } from '@taxelkit/standard-msgs';
import type { Cell } from '@taxelkit/xela-core/geometry';
import type { SENSOR_KINDS } from '@taxelkit/touch-core';

export type KindName = keyof typeof SENSOR_KINDS;

/** One pad's share of an input message. */
export interface PadFrame {
  name: string;
  kind: KindName;
  values: ArrayLike<number>;
  /** Of a XELA module: its raw counts, also where `values` holds its forces. */
  readCounts?(): number[];
  /** The sensor's own clock, which stays right when a capture is played at another speed. */
  sensorTimeSec?: number;
  shape(): { cells: readonly Cell[]; pitchMm?: Cell };
}

/** What one message on a taxel topic holds. */
export interface TaxelMessage {
  /** Undefined for a type that has none. */
  header: Header | undefined;
  frames: PadFrame[];
}

/** A region that was not read is left out. */
export function inspireFrames(cdr: Uint8Array): TaxelMessage {
  const touch = codecFor(HandTouch).decode(cdr);
  const frames = TOUCH_REGIONS.filter(({ field, taxelCount }) => touch[field].length === taxelCount).map(
    (region): PadFrame => ({
      name: region.name,
      kind: 'inspireFtp',
      values: touch[region.field],
      shape: () => ({
        cells: Array.from({ length: region.taxelCount }, (_, index) => taxelCell(region, index)),
      }),
    }),
  );
  return { header: touch.header, frames };
}
