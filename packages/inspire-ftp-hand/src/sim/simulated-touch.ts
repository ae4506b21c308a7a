import { MAX_TOUCH, taxelCell, type TouchRegion } from '@taxelkit/inspire-core/touch';

// The levels are those of one real hand. Where on a finger the object lies is made up.
const FIRM_PRESS = { force: 1500, counts: 2900 };
const RESTLESS_SHARE = 0.04;
const MAX_REST_COUNTS = 364;
const REST_NOISE_COUNTS = 6;
/** Of the press on the outer segment. */
const OTHER_REGION_SHARE = 0.4;

/** From 0 to 1, and always the same for one seed. */
const scatter = (seed: number): number => Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;

/** One region's taxels under this force, in grams. `frame` moves the noise on. */
export function simulateRegion(region: TouchRegion, force: number, frame: number): Int16Array {
  const { rows, columns, address, name } = region;
  const peak =
    FIRM_PRESS.counts * (force / FIRM_PRESS.force) ** 0.6 * (name.endsWith('_top') ? 1 : OTHER_REGION_SHARE);
  return new Int16Array(region.taxelCount).map((_, index) => {
    const seed = address + 2 * index;
    const rest =
      scatter(seed) < RESTLESS_SHARE
        ? (MAX_REST_COUNTS - REST_NOISE_COUNTS) * scatter(seed + 1) +
          REST_NOISE_COUNTS * scatter(seed + 0.37 * frame)
        : 0;
    const { row, column } = taxelCell(region, index);
    const distance = Math.hypot((row + 0.5) / rows - 0.45, (column + 0.5) / columns - 0.5);
    return Math.min(MAX_TOUCH, Math.round(rest + peak * Math.max(0, 1 - (distance / 0.38) ** 2)));
  });
}
