// How one simulated finger differs from an ideal one, drawn from a seed within what was measured on real hands.
import { seededUniform } from '@taxelkit/foundation/internal';
import { JOINT_NAMES, type JointName } from './joints/joints.js';

/** A trait that is left out is that of an ideal finger. Forces are in grams. */
export interface FingerTraits {
  /** What the sensor reads on top while the finger closes in free air. */
  drag?: number;
  /** What the sensor reads on top when the finger is fully bent. */
  bendingForce?: number;
  /** Where the finger comes to rest, in raw angle above its target. */
  settlingError?: number;
  /** A finger at its force limit ignores a command to open by less than this raw angle. */
  ignoredOpening?: number;
  /** Shifts the moments at which the readings are refreshed. */
  refreshPhaseMs?: number;
}

export type TraitRange = readonly [lowest: number, highest: number];
export type TraitRanges = Partial<Record<keyof FingerTraits, TraitRange>>;

export interface HandTraitOptions {
  /** The same seed gives the same hand. Default 1. */
  seed?: number;
  /** Asks for a hand with no zero offsets and no other traits, which no real hand is. */
  isIdeal?: boolean;
}

const DEFAULT_SEED = 1;
/** Fixed, so that recordings of the default hand stay comparable. */
const DEFAULT_FORCE_OFFSETS = [12, -15, -6, 9, -23, 4];
const FORCE_OFFSET_RANGE: TraitRange = [-30, 30];

/** One entry for each joint. */
export function drawTraits(
  rangesOf: ((joint: JointName) => TraitRanges) | undefined,
  { seed = DEFAULT_SEED, isIdeal = false }: HandTraitOptions,
): { forceOffset: number; traits: FingerTraits }[] {
  if (isIdeal) return JOINT_NAMES.map(() => ({ forceOffset: 0, traits: {} }));
  const uniform = seededUniform(seed);
  const draw = ([lowest, highest]: TraitRange = [0, 0]): number =>
    lowest + Math.floor(uniform() * (highest - lowest + 1));
  const fixedOffsets = seed === DEFAULT_SEED ? DEFAULT_FORCE_OFFSETS : [];
  return JOINT_NAMES.map((name, joint) => {
    const ranges = rangesOf?.(name) ?? {};
    return {
      forceOffset: fixedOffsets.at(joint) ?? draw(FORCE_OFFSET_RANGE),
      traits: {
        drag: draw(ranges.drag),
        bendingForce: draw(ranges.bendingForce),
        settlingError: draw(ranges.settlingError),
        ignoredOpening: draw(ranges.ignoredOpening),
        refreshPhaseMs: draw(ranges.refreshPhaseMs),
      },
    };
  });
}
