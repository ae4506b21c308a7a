import { standardFloorOf, type SensorKind } from './sensor-kinds.js';

/**
 * The same sensor with another lowest threshold for contact. Creep and noise belong to the skin, so they stay as they are:
 * with less allowance for creep, a pad would stay in contact after a hard press.
 */
export function withFloor(kind: SensorKind, floor: number): SensorKind {
  if (!(floor > 0 && Number.isFinite(floor))) throw new RangeError(`A floor must be above 0, not ${floor}`);
  return { ...kind, floor, standardFloor: standardFloorOf(kind) };
}
