export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.min(highest, Math.max(lowest, value));

/** One step of a first-order filter: where `value` gets to on its way to `target`. */
export function follow(value: number, target: number, stepSec: number, timeConstantSec: number): number {
  const share = 1 - Math.exp(-stepSec / timeConstantSec);
  return value + share * (target - value);
}
