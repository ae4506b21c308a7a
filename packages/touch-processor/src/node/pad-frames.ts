import { taxelCell, TOUCH_REGIONS } from '@taxelkit/inspire-core/touch';
import type { HandTouch } from '@taxelkit/inspire-hand-msgs';
import { moduleShape, taxelCells, type Cell } from '@taxelkit/xela-core/geometry';
import type { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { SENSOR_KINDS, type SensorKind } from '../maths/sensor-kinds.js';

/** One pad's share of an input message. */
export interface PadFrame {
  name: string;
  kind: SensorKind;
  values: ArrayLike<number>;
  /** The sensor's own, which stays right when a capture is played at another speed. */
  sensorTimeSec?: number;
  shape(): { cells: readonly Cell[]; pitchMm?: Cell };
}

export function xelaFrames({ x_modules }: XTaxelSensorTArray): PadFrame[] {
  return x_modules.map(({ sensor_pos, model, frame_ids, taxels, forces, time }) => {
    const source = forces.length > 0 ? forces : taxels;
    const values = new Float64Array(3 * source.length);
    source.forEach(({ x, y, z }, taxel) => {
      values[3 * taxel] = x;
      values[3 * taxel + 1] = y;
      values[3 * taxel + 2] = z;
    });
    return {
      name: `sensor_${sensor_pos}`,
      kind: forces.length > 0 ? SENSOR_KINDS.xelaNewtons : SENSOR_KINDS.xelaCounts,
      values,
      sensorTimeSec: time,
      shape: () => ({
        cells: taxelCells(model, source.length, frame_ids),
        pitchMm: moduleShape(model)?.pitchMm,
      }),
    };
  });
}

/** A region that was not read is left out. */
export function inspireFrames(touch: HandTouch): PadFrame[] {
  return TOUCH_REGIONS.filter(({ field, taxelCount }) => touch[field].length === taxelCount).map(
    (region) => ({
      name: region.name,
      kind: SENSOR_KINDS.inspireFtp,
      values: touch[region.field],
      shape: () => ({
        cells: Array.from({ length: region.taxelCount }, (_, index) => taxelCell(region, index)),
      }),
    }),
  );
}
