import { clamp, follow } from './maths.js';
import type { Demand, TouchSummary, Moment, ReflexSettings } from './types.js';

/** A sliding object adds force while the fingers stand still, so the grip aims below the cap. */
const CAP_SHARE = 0.92;
const EASE_SEC = 0.5;
/** A smaller shortfall is noise. */
const OVERLOAD_MARGIN = 1.03;
/**
 * A sliding object gives no more shear than friction allows, so the shear alone would raise the grip too slowly. The target of a
 * grip that stays too light is therefore raised further, by a factor that grows with time.
 */
const BOOST = { afterSec: 0.03, perSec: 4, most: 2 };

export const highestGripOf = ({ maxForce }: ReflexSettings): number => CAP_SHARE * maxForce;

export function lightestGripOf(settings: ReflexSettings, touch: TouchSummary): number {
  const { minForce, minTaxelForce = 0, maxLightGrip = Infinity } = settings;
  const detectableForce = Math.max(minForce, minTaxelForce * touch.touchedTaxelCount);
  return Math.min(detectableForce, maxLightGrip, highestGripOf(settings));
}

/** Follows a rise of the shear load at once, and a fall slowly. */
export function updateDemand(settings: ReflexSettings, before: Demand, { touch, stepSec }: Moment): Demand {
  const askedForce = touch.meanShear / settings.shearRatio;
  const easedForce = follow(before.neededForce, askedForce, stepSec, EASE_SEC);
  // One wild reading is soon forgotten, because no more than the cap is remembered.
  const neededForce = Math.min(settings.maxForce, Math.max(askedForce, easedForce));

  const isOverloaded = askedForce > OVERLOAD_MARGIN * touch.meanNormal;
  const overloadedSec = isOverloaded ? before.overloadedSec + stepSec : 0;
  const boost = clamp(1 + BOOST.perSec * (overloadedSec - BOOST.afterSec), 1, BOOST.most);

  const wantedForce = Math.max(neededForce, boost * askedForce);
  const targetForce = clamp(wantedForce, lightestGripOf(settings, touch), highestGripOf(settings));
  return { neededForce, overloadedSec, targetForce };
}
