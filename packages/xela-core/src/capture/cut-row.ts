// A logger that is killed stops in the middle of a number, and 328 is as valid a count as 32813. An editor may also
// leave off the last line end, so a missing one proves nothing. The last value is compared with its neighbours.
import type { CsvHeader } from './csv-header.js';

/** A cut after this many decimals costs less than a microsecond or a micronewton. */
const AMPLE_PLACES = 6;
/** A cut after this many costs less than the skin's noise. */
const FINE_PLACES = 3;

function decimalPlaces(cell: string): number {
  return /[.,](\d*)/.exec(cell)?.[1]?.length ?? 0;
}

/** `peers` are other values of the same kind, and `above` is the one in the row above. */
function isCutDecimal(cell: string, above: string | undefined, peers: string[]): boolean {
  const places = decimalPlaces(cell);
  if (places >= AMPLE_PLACES) return false;
  if (/[.,]$/.test(cell)) return true;
  if (above !== undefined && above !== cell && above.startsWith(cell)) return true;
  if (cell === '') return above === undefined && peers.length > 0;
  if (/nan|e/i.test(cell)) return false;

  const peerPlaces = peers.map(decimalPlaces);
  const usualPlaces = above === undefined ? Math.min(...peerPlaces) : decimalPlaces(above);
  if (usualPlaces === Infinity || places >= usualPlaces) return false;
  // Most programs leave off a trailing zero, so one place fewer counts only where all others have the same number.
  const hasFixedPlaces = peerPlaces.every((count) => count === usualPlaces);
  const isFarShorter = places < FINE_PLACES && usualPlaces - places > 1;
  return hasFixedPlaces || places === 0 || isFarShorter;
}

/** In a row such as `0,0,0` after a release, the other forces have lost their decimals too, so the last is whole. */
function isShortLikeItsRow(cell: string, others: string[], othersAbove: string[]): boolean {
  if (!/\d$/.test(cell)) return false;
  const places = decimalPlaces(cell);
  const isLonger = (force: string): boolean => decimalPlaces(force) > places;
  return !others.some(isLonger) && othersAbove.some(isLonger);
}

/** Whether a last row without a line end seems to break off inside its last value. */
export function isCutRow(cells: string[], rowAbove: string[] | undefined, { pads }: CsvHeader): boolean {
  const last = cells.length - 1;
  const cell = cells[last] ?? '';
  const above = rowAbove?.[last];
  if (pads.some((pad) => pad.counts.includes(last) || pad.message === last)) {
    const hasPadEnded = cell === '' && cells.at(-2) === '';
    return !hasPadEnded && cell.length < (above?.length ?? 0);
  }
  if (pads.some((pad) => pad.time?.index === last)) return isCutDecimal(cell, above, []);

  const forces = pads.find((pad) => pad.forces.includes(last))?.forces ?? [];
  const otherColumns = forces.filter((index) => index !== last);
  const otherForces = otherColumns.map((index) => cells[index] ?? '');
  if (otherForces.every((force) => force === '')) return false;
  const othersAbove = otherColumns.map((index) => rowAbove?.[index] ?? '');
  if (isShortLikeItsRow(cell, otherForces, othersAbove)) return false;
  const peers = [...otherForces, ...othersAbove, above ?? ''].filter((force) => /\d/.test(force));
  return isCutDecimal(cell, above, peers);
}
