import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

/** Gives numbers from 0 to 1. */
export function seededUniform(seed: number): () => number {
  // The generator takes 32 bits, so the upper ones are folded in.
  const generator = mersenne(seed ^ Math.floor(seed / 2 ** 32));
  return () => uniformFloat64(generator);
}
