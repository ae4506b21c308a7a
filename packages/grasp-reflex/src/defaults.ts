// The values that the node uses where the user gives none.

export const FORCE_UNITS = ['N', 'counts'] as const;
export type ForceUnit = (typeof FORCE_UNITS)[number];

/** The defaults that depend on the kind of gripper and its skin. */
export interface Tuning {
  minForce: Readonly<Record<ForceUnit, number>>;
  closingSpeedPerSec: number;
}

export const XELA_TUNING: Tuning = { minForce: { N: 1.3, counts: 950 }, closingSpeedPerSec: 0.35 };

/** The hand's stiff fingers go on for over 0.1 s after they touch, so they close slowly. */
export const FTP_TUNING: Tuning = { minForce: { N: 1.3, counts: 15_000 }, closingSpeedPerSec: 0.1 };

export const DEFAULT_MAX_FORCE_NEWTONS = 10;
export const DEFAULT_SHEAR_RATIO = 0.3;

/** Under a low cap, the lightest grip is this share of it, which leaves room for pads that bear unequal loads. */
export const MIN_FORCE_SHARE_OF_LOW_CAP = 0.7;

/** The simulated gripper's joint, in metres. */
export const DEFAULT_JOINT = { name: 'gripper_joint', open: 0.04, closed: 0 };
