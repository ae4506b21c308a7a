import type { TouchSummary, PadSample } from './types.js';

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const isRead = (pad: PadSample | undefined): pad is PadSample => Number.isFinite(pad?.normal);

export function summariseTouch(pads: readonly PadSample[], timeSec: number): TouchSummary {
  const normals = pads.map(({ normal }) => normal);
  const shears = pads.map(({ shear }) => (Number.isFinite(shear) ? shear : 0));
  const taxelCounts = pads.map(({ touchedTaxelCount = 0 }) => touchedTaxelCount);
  return {
    timeSec,
    padCount: pads.length,
    touchingCount: pads.filter(({ isInContact }) => isInContact).length,
    touchedTaxelCount: Math.max(...taxelCounts),
    minNormal: Math.min(...normals),
    meanNormal: meanOf(normals),
    maxNormal: Math.max(...normals),
    meanShear: meanOf(shears),
  };
}
