export const GRIPPER_TYPES = ['swing_arm', 'rack_and_pinion'] as const;

/** Lengths are in metres. */
export interface Gripper {
  type: (typeof GRIPPER_TYPES)[number];
  hornRadius: number;
  armLength: number;
  pitchRadius: number;
  leftFinger: string;
  rightFinger: string;
  calibrate: boolean;
}

/** From the centre to one finger. */
export function fingerPosition(
  { type, hornRadius, armLength, pitchRadius }: Gripper,
  angleRad: number,
): number {
  if (type === 'rack_and_pinion') return pitchRadius * angleRad;
  return hornRadius * Math.sin(angleRad) + Math.sqrt(armLength ** 2 - (hornRadius * Math.cos(angleRad)) ** 2);
}

/** The servo's angle for a gap between the fingers. NaN if they cannot make that gap. */
export function angleForGap({ type, hornRadius, armLength, pitchRadius }: Gripper, gap: number): number {
  const half = gap / 2;
  if (half < 0) return NaN;
  if (type === 'rack_and_pinion') return half / pitchRadius;
  // A gap at the very end of the range may lie just beyond it after a trip through a 32-bit float.
  const cosine = (hornRadius ** 2 + half ** 2 - armLength ** 2) / (2 * hornRadius * half);
  return Math.PI / 2 - Math.acos(Math.abs(cosine) < 1 + 1e-6 ? Math.max(-1, Math.min(1, cosine)) : NaN);
}
