import { seededUniform } from '@taxelkit/foundation/internal';
import type { MessageInit } from '@taxelkit/ros-interfaces';
import type { TouchPad } from '@taxelkit/taxelkit-msgs';
import type { XelaModule } from '@taxelkit/xela-core';
import type { ModuleValues } from '@taxelkit/xela-core/simulation';
import { taxelCells } from '@taxelkit/xela-core/geometry';
import type { SignalSettings } from '../parameters.js';
import type { Scenario } from './scenario.js';
import { TouchedSkin } from './touched-skin.js';

/** Plays a scenario on every module, in counts and forces alike, and keeps the truth of the last frame. */
export class ContactMode {
  readonly truths = new Map<number, MessageInit<TouchPad>>();
  readonly #scenario: Scenario;
  readonly #settings: SignalSettings;
  readonly #uniform: () => number;

  constructor(scenario: Scenario, settings: SignalSettings) {
    this.#scenario = scenario;
    this.#settings = settings;
    this.#uniform = seededUniform(settings.random_seed);
  }

  valuesFor({ model, sensorPos, counts, forcesN }: XelaModule): ModuleValues {
    const { integer_xy_range, integer_z_range, calib_xy_range, calib_z_range } = this.#settings;
    const cells = taxelCells(model, Math.floor(counts.length / 3));
    const skin = new TouchedSkin(this.#scenario, cells, this.#uniform);
    const loaded = (base: readonly number[], xyRange: number, zRange: number): number[] =>
      base.map((value, index) => {
        // A faulty reference can hold more values than whole taxels.
        if (index >= skin.loads.length) return value;
        const range = index % 3 === 2 ? zRange : xyRange;
        return value + skin.loads[index] * range + skin.errors[index] * zRange;
      });
    const hasForces = forcesN.length > 0;
    const unit = hasForces ? 'N' : 'counts';
    const xyRange = hasForces ? calib_xy_range : integer_xy_range;
    const zRange = hasForces ? calib_z_range : integer_z_range;
    return (elapsedSec) => {
      const { isSlipping, loads, column, row, touchedCount } = skin.advanceTo(elapsedSec);
      this.truths.set(sensorPos, {
        name: `sensor_${sensorPos}`,
        in_contact: touchedCount > 0,
        slipping: isSlipping,
        unit,
        normal_load: loads[2] * zRange,
        shear_x: loads[0] * xyRange,
        shear_y: loads[1] * xyRange,
        center_column: column,
        center_row: row,
        center_x: NaN,
        center_y: NaN,
        active_taxels: touchedCount,
      });
      return {
        counts: loaded(counts, integer_xy_range, integer_z_range),
        forcesN: hasForces ? loaded(forcesN, calib_xy_range, calib_z_range) : undefined,
      };
    };
  }
}
