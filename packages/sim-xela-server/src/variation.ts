import { seededUniform } from '@taxelkit/foundation/internal';
import type { SignalSettings } from './parameters.js';

/** Moves one module. Gives x, y, z for each taxel as a share of the range: -1 to 1 for x and y, 0 to 1 for z. */
export type Variation = (elapsedSec: number) => Float64Array;

/** Makes the variation for a module with this many values. */
export type VariationFactory = (valueCount: number) => Variation;

const Z_AXIS = 2;

function sineVariation(settings: SignalSettings): VariationFactory {
  return (valueCount) => {
    const shares = new Float64Array(valueCount);
    return (elapsedSec) => {
      for (let index = 0; index < valueCount; index++) {
        const taxel = Math.floor(index / 3);
        const phase = 2 * Math.PI * settings.sine_freq_hz * elapsedSec + taxel * settings.sine_phase_step;
        const sine = Math.sin(phase);
        shares[index] = index % 3 === Z_AXIS ? ((sine + 1) / 2) ** settings.z_bias_power : sine;
      }
      return shares;
    };
  };
}

function randomVariation(settings: SignalSettings): VariationFactory {
  const uniform = seededUniform(settings.random_seed);
  const draw = (axis: number): number =>
    axis === Z_AXIS ? uniform() ** settings.z_bias_power : 2 * uniform() - 1;
  const strengthSum = Math.max(1, settings.random_global_strength + settings.random_local_strength);
  const globalStrength = settings.random_global_strength / strengthSum;
  const localStrength = settings.random_local_strength / strengthSum;
  const alpha = settings.random_temporal_alpha;

  return (valueCount) => {
    // Smoothing starts from the reference, so the end of the warm-up is no jump.
    const shares = new Float64Array(valueCount);
    return () => {
      const wholeModule = [0, 1, 2].map((axis) => globalStrength * draw(axis));
      for (let index = 0; index < valueCount; index++) {
        const axis = index % 3;
        const returnsToReference = uniform() < settings.random_zero_prob;
        const target = returnsToReference ? 0 : wholeModule[axis] + localStrength * draw(axis);
        shares[index] = alpha * shares[index] + (1 - alpha) * target;
      }
      return shares;
    };
  };
}

export function createVariation(settings: SignalSettings): VariationFactory {
  return settings.variation_mode === 'sine' ? sineVariation(settings) : randomVariation(settings);
}
