/** What the slip detector has learnt. docs/touch.md explains the method. */
export interface SlipModel {
  /** The time constants of the two averages whose difference shows how fast the loads change. */
  quickSec: number;
  slowSec: number;
  /** The score is `bias` plus each cue times its weight. It is the logarithm of the odds of a slip. */
  weights: SlipCues;
  bias: number;
  /** A slip starts above the first score, and ends once the score has stayed below the second. */
  startScore: number;
  endScore: number;
}

/** The three signs from which slip is judged. None has the sensor's unit, and none grows with the pad. */
export interface SlipCues {
  /** The logarithm of the share of the load that moves from some taxels to others in a second. */
  patternChange: number;
  /** The logarithm of 1 plus the share by which the total load rises or falls in a second. */
  loadChange: number;
  /** How long the contact has lasted, up to a second. */
  ageSec: number;
}

/**
 * Printed by `npm run fit-slip` (tools/slip), from 52 grasps that the Intelligent Manipulation Lab recorded: the `train` folder of
 * imanlab/tactile_prediction_flat_dataset@ed8c1a0. Their slips are model-labelled from the lab's marker on the object.
 */
export const SLIP_MODEL: SlipModel = {
  quickSec: 0.03,
  slowSec: 0.05,
  weights: { patternChange: 2.69, loadChange: -3.96, ageSec: 4.51 },
  bias: -2.23,
  startScore: 0.69,
  endScore: -1.31,
};
