// Forces are never converted: no fixed factor turns counts into newtons. A force whose unit is unclear is refused.
import { highestGripOf } from '../controller/demand.js';
import type { ReflexSettings } from '../controller/types.js';
import {
  DEFAULT_MAX_FORCE_NEWTONS,
  MIN_FORCE_SHARE_OF_LOW_CAP,
  type ForceUnit,
  type Tuning,
} from '../defaults.js';
import type { ReflexParameters } from '../parameters.js';
import { Refusal } from '../refusal.js';

/** No pad bears this many newtons, and fewer counts are hardly a touch. */
const UNIT_BOUNDARY = 200;

function doubtAbout(name: string, force: number | undefined, unit: ForceUnit): string | undefined {
  if (force === undefined) return undefined;
  const fitsUnit = unit === 'N' ? force <= UNIT_BOUNDARY : force >= UNIT_BOUNDARY;
  if (fitsUnit) return undefined;
  const otherUnit = unit === 'N' ? 'counts' : 'newtons';
  return `The pads report ${unit}, but ${name} ${force} looks like ${otherUnit}. If it is meant in ${unit}, set force_unit:=${unit}`;
}

function unitProblem(
  { force_unit, max_force, min_force }: ReflexParameters,
  unit: ForceUnit,
): string | undefined {
  if (force_unit === unit) return undefined;
  if (force_unit !== undefined) return `force_unit is ${force_unit}, but the pads report ${unit}`;
  return doubtAbout('max_force', max_force, unit) ?? doubtAbout('min_force', min_force, unit);
}

export function whyMinForceIsTooHigh({ min_force, max_force }: ReflexParameters): string | undefined {
  const cap = max_force ?? DEFAULT_MAX_FORCE_NEWTONS;
  return min_force !== undefined && min_force > cap
    ? `min_force ${min_force} is above the cap of ${cap}`
    : undefined;
}

/** A low cap lowers the lightest grip. Raising the cap again must not by itself tighten a grip, so that part is kept. */
export function withLightGripOf(settings: ReflexSettings, earlier: ReflexSettings): ReflexSettings {
  return {
    ...settings,
    minForce: Math.min(settings.minForce, earlier.minForce),
    maxLightGrip: Math.min(highestGripOf(earlier), earlier.maxLightGrip ?? Infinity),
  };
}

/** The controller's settings for pads of this unit. `lowerCapNewtons` is the cap that one grasp asks for, if any. */
export function settingsFor(
  parameters: ReflexParameters,
  tuning: Tuning,
  unit: ForceUnit,
  lowerCapNewtons: number | undefined,
): ReflexSettings | Refusal {
  const problem = unitProblem(parameters, unit);
  if (problem !== undefined) return new Refusal(problem);
  if (unit === 'counts' && parameters.max_force === undefined)
    return new Refusal(
      'The pads report raw counts, for which there is no default cap. Set max_force in counts',
    );
  if (unit === 'counts' && lowerCapNewtons !== undefined)
    return new Refusal(
      'max_effort is in newtons, but the pads report counts. Send 0, and max_force is the cap',
    );

  const minForceProblem = whyMinForceIsTooHigh(parameters);
  if (minForceProblem !== undefined) return new Refusal(`${minForceProblem} ${unit}`);

  const usualCap = parameters.max_force ?? DEFAULT_MAX_FORCE_NEWTONS;
  const givenMinForce = parameters.min_force;
  const maxForce = Math.min(usualCap, lowerCapNewtons ?? Infinity);
  const fitsUnderCap = givenMinForce !== undefined && givenMinForce <= maxForce;
  const defaults = tuning.forces[unit];
  const wantedMinForce = givenMinForce ?? defaults.minForce;
  const loweredMinForce = Math.min(wantedMinForce, MIN_FORCE_SHARE_OF_LOW_CAP * maxForce);
  return {
    ...defaults,
    maxForce,
    minForce: fitsUnderCap ? wantedMinForce : loweredMinForce,
    shearRatio: parameters.shear_ratio,
    closingSpeedPerSec: parameters.closing_speed ?? tuning.closingSpeedPerSec,
  };
}
