// A logger that is killed stops in the middle of a number, and 328 is as valid a count as 32813. An editor may also
// leave off the last line end, so a missing one proves nothing. The last value is compared with its neighbours.
import type { CsvHeader } from './csv-header.js';

function decimalPlaces(cell: string): number {
  return /[.,](\d*)/.exec(cell)?.[1]?.length ?? 0;
}

/** `peers` are other values of the same kind, and `above` is the one in the row above. */
function isCutDecimal(cell: string, above: string | undefined, peers: string[]): boolean {
  if (/[.,]$/.test(cell)) return true;
  if (above !== undefined && above !== cell && above.startsWith(cell)) return true;
  if (cell === '') return above === undefined && peers.length > 0;
  if (/nan|e/i.test(cell)) return false;

  const places = decimalPlaces(cell);
  const peerPlaces = peers.map(decimalPlaces);
  const usualPlaces = above === undefined ? Math.min(...peerPlaces) : decimalPlaces(above);
  if (usualPlaces === Infinity || places >= usualPlaces) return false;
  // Most programs leave off a trailing zero, so one place fewer counts only where all others have the same number.
  const hasFixedPlaces = peerPlaces.every((count) => count === usualPlaces);
  return hasFixedPlaces || places === 0 || usualPlaces - places > 1;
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
  const otherForces = forces.filter((index) => index !== last).map((index) => cells[index] ?? '');
  if (otherForces.every((force) => force === '')) return false;
  const forcesAbove = forces.map((index) => rowAbove?.[index] ?? '');
  const peers = [...otherForces, ...forcesAbove].filter((force) => /\d/.test(force));
  return isCutDecimal(cell, above, peers);
}
