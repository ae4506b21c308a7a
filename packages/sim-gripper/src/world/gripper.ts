// The gripper's dimensions. x runs along the pads, y from finger to finger, and z up.

/** A finger's position is its pad's distance from the middle. */
export const OPEN_M = 0.04;
export const PAD_COUNT = 2;
/** A uSPa44 has four rows of four taxels. */
export const TAXELS_PER_SIDE = 4;
export const TAXELS_PER_PAD = TAXELS_PER_SIDE ** 2;
export const TAXEL_PITCH_M = 0.00467;
