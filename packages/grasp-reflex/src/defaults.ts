// The values that the node uses where the user gives none.
import type { ReflexSettings } from './controller/types.js';

export const FORCE_UNITS = ['N', 'counts'] as const;
export type ForceUnit = (typeof FORCE_UNITS)[number];

type ForceDefaults = Pick<ReflexSettings, 'minForce' | 'minTaxelForce' | 'fullSpeedForce'>;

/** The defaults that depend on the kind of gripper and its skin. */
export interface Tuning {
  forces: Readonly<Record<ForceUnit, ForceDefaults>>;
  closingSpeedPerSec: number;
}

export const XELA_TUNING: Tuning = {
  forces: {
    N: { minForce: 1.2, minTaxelForce: 0.08, fullSpeedForce: 8 },
    counts: { minForce: 900, minTaxelForce: 80, fullSpeedForce: 5800 },
  },
  closingSpeedPerSec: 0.35,
};

/**
 * The hand's fingers go on for about 0.1 s after they touch, so they close slowly. In the simulator, the first touch of a
 * rigid object then reaches about 25,000 counts, and the lightest grip is about 170 g.
 */
export const FTP_TUNING: Tuning = {
  forces: { N: XELA_TUNING.forces.N, counts: { minForce: 15_000, fullSpeedForce: 45_000 } },
  closingSpeedPerSec: 0.15,
};

export const DEFAULT_MAX_FORCE_NEWTONS = 10;
export const DEFAULT_SHEAR_RATIO = 0.3;

/** Under a low cap, the lightest grip is this share of it, which leaves room for pads that bear unequal loads. */
export const MIN_FORCE_SHARE_OF_LOW_CAP = 0.7;

/** The simulated gripper's joint, in metres. */
export const DEFAULT_JOINT = { name: 'gripper_joint', open: 0.04, closed: 0 };
