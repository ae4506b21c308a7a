export interface SensorKind {
  unit: 'counts' | 'N';
  /** x, y and z for each taxel, or z alone. */
  axes: 1 | 3;
  /** No threshold is lower, however quiet the taxel. */
  floor: number;
  /** The sensor's own floor, where a user has chosen another. */
  standardFloor?: number;
  /** After a release, a taxel may go on reading this share of its recent peak, but no more than `maxCreep`. */
  creepShare: number;
  maxCreep: number;
  /** A z at or beyond these is the end of the converter's range. */
  rails: readonly [number, number];
}

/**
 * XELA's floors are about 1 % of full load, and recorded skin crept by 4 % of its peak. One study of the FTP hand found 41 a
 * good threshold, and saw 250 linger after a press of 2,900.
 */
export const SENSOR_KINDS = {
  xelaCounts: { unit: 'counts', axes: 3, floor: 100, creepShare: 0.06, maxCreep: 300, rails: [0, 65_535] },
  xelaNewtons: {
    unit: 'N',
    axes: 3,
    floor: 0.1,
    creepShare: 0.06,
    maxCreep: 0.4,
    rails: [-Infinity, Infinity],
  },
  inspireFtp: { unit: 'counts', axes: 1, floor: 41, creepShare: 0.14, maxCreep: 400, rails: [-1, 4095] },
} as const satisfies Record<string, SensorKind>;

/** The scale for what depends on the skin's noise, which a user's choice of floor does not change. */
export const standardFloorOf = (kind: SensorKind): number => kind.standardFloor ?? kind.floor;

/** How far a first-order filter with this time constant moves in this time. */
export const followShare = (elapsedSec: number, timeConstantSec: number): number =>
  1 - Math.exp(-elapsedSec / timeConstantSec);
