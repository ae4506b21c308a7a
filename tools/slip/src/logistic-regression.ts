import { Matrix, solve } from 'ml-matrix';

/** Newton's method has settled to many digits by then. */
const STEP_COUNT = 10;

export interface Example {
  inputs: number[];
  isTrue: boolean;
}

/** The weights whose sum with the inputs best gives the logarithm of the odds of being true. */
export function fitLogisticRegression(examples: readonly Example[]): number[] {
  const size = examples[0].inputs.length;
  let weights = new Array<number>(size).fill(0);
  for (let step = 0; step < STEP_COUNT; step++) {
    const slopes = new Array<number>(size).fill(0);
    const curvatures = Matrix.zeros(size, size).to2DArray();
    for (const { inputs, isTrue } of examples) {
      const logOdds = inputs.reduce((sum, input, row) => sum + input * weights[row], 0);
      const probability = 1 / (1 + Math.exp(-logOdds));
      const error = Number(isTrue) - probability;
      const doubt = probability * (1 - probability);
      for (let row = 0; row < size; row++) {
        slopes[row] += error * inputs[row];
        for (let column = 0; column < size; column++)
          curvatures[row][column] += doubt * inputs[row] * inputs[column];
      }
    }
    const changes = solve(new Matrix(curvatures), Matrix.columnVector(slopes)).to1DArray();
    weights = weights.map((weight, row) => weight + changes[row]);
  }
  return weights;
}
