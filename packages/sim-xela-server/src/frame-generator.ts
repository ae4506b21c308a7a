import type { XelaModule } from '@taxelkit/xela-core';
import { FrameWriter, type ModuleValues } from '@taxelkit/xela-core/simulation';
import type { ContactMode } from './contact/contact-mode.js';
import type { SignalSettings } from './parameters.js';
import type { Reference } from './reference.js';
import { createVariation, type VariationFactory } from './variation.js';

/** Varies the forces where a module has them, and else the counts. */
function variedValues(
  base: XelaModule,
  settings: SignalSettings,
  createModuleVariation: VariationFactory,
): ModuleValues {
  const variesForces = settings.use_calibrated_if_present && base.forcesN.length > 0;
  const baseValues = variesForces ? base.forcesN : base.counts;
  const xyRange = variesForces ? settings.calib_xy_range : settings.integer_xy_range;
  const zRange = variesForces ? settings.calib_z_range : settings.integer_z_range;
  const vary = createModuleVariation(baseValues.length);
  return (elapsedSec) => {
    const shares = vary(elapsedSec);
    const values = baseValues.map((value, index) => {
      const range = index % 3 === 2 ? zRange : xyRange;
      return value + shares[index] * range;
    });
    return variesForces ? { forcesN: values } : { counts: values };
  };
}

/** Makes the stream's frames: the reference during the warm-up, then variations of it. */
export class FrameGenerator extends FrameWriter {
  constructor(reference: Reference, settings: SignalSettings, contact?: ContactMode) {
    const variation = createVariation(settings);
    const valuesFor = (base: XelaModule): ModuleValues =>
      contact?.valuesFor(base) ?? variedValues(base, settings, variation);
    super(reference, valuesFor, settings.warmup_sec);
  }
}
