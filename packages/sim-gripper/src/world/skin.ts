import { seededUniform } from '@taxelkit/foundation/internal';
import { TAXELS_PER_PAD, TAXELS_PER_SIDE } from './gripper.js';

/** The standard deviation of real taxels at rest. */
const NOISE_N = 0.005;
// The rest is made up.
const GAIN_SPREAD = 0.1;
/** The most of a taxel's normal load that shows as shear. */
const AXIS_CROSS_TALK = 0.04;
/** The share of a taxel's load that each taxel beside it reads in its place. */
const NEIGHBOUR_CROSS_TALK = 0.03;

function neighboursOf(taxel: number): number[] {
  const column = taxel % TAXELS_PER_SIDE;
  const neighbours = [taxel - TAXELS_PER_SIDE, taxel + TAXELS_PER_SIDE];
  if (column > 0) neighbours.push(taxel - 1);
  if (column < TAXELS_PER_SIDE - 1) neighbours.push(taxel + 1);
  return neighbours.filter((other) => other >= 0 && other < TAXELS_PER_PAD);
}

const NEIGHBOURS = Array.from({ length: TAXELS_PER_PAD }, (_, taxel) => neighboursOf(taxel));

function spreadLoadN(loadsN: Float64Array, taxel: number, axis: number): number {
  const ownN = loadsN[3 * taxel + axis];
  let loadN = ownN;
  for (const other of NEIGHBOURS[taxel]) loadN += NEIGHBOUR_CROSS_TALK * (loadsN[3 * other + axis] - ownN);
  return loadN;
}

/** What one pad's taxels make of their true loads. The seed decides its faults and its noise. */
export class PadSkin {
  readonly #uniform: () => number;
  readonly #gains: number[];
  readonly #leaksFromNormal: number[];

  constructor(seed: number) {
    this.#uniform = seededUniform(seed);
    const length = 3 * TAXELS_PER_PAD;
    const within = (limit: number): number => limit * (2 * this.#uniform() - 1);
    this.#gains = Array.from({ length }, () => 1 + within(GAIN_SPREAD));
    this.#leaksFromNormal = Array.from({ length }, (_, index) =>
      index % 3 === 2 ? 0 : within(AXIS_CROSS_TALK),
    );
  }

  /** Gives x, y, z for each taxel, in newtons. */
  read(loadsN: Float64Array): number[] {
    return this.#gains.map((gain, index) => {
      const taxel = Math.floor(index / 3);
      const leakN = this.#leaksFromNormal[index] * loadsN[3 * taxel + 2];
      // The difference of two uniform draws is near enough to a bell curve. Its variance is 1/6.
      const noiseN = NOISE_N * Math.sqrt(6) * (this.#uniform() - this.#uniform());
      return gain * spreadLoadN(loadsN, taxel, index % 3) + leakN + noiseN;
    });
  }
}
