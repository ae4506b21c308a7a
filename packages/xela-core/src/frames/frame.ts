/** One sensor module in a frame. Each list has x, y, z (or one value) for each taxel, row by row from the top left. */
export interface XelaModule {
  sensorPos: number;
  /** As the server spells it. */
  model: string;
  /** Seconds since 1970: the module's own time, else the frame's. */
  timeSec: number | undefined;
  /** What the server says in `taxels`. The lists may disagree. */
  declaredTaxelCount: number | undefined;
  /** Raw counts, each within uint16. */
  counts: readonly number[];
  /** Empty unless the sensor is calibrated. */
  forcesN: readonly number[];
  /** Empty before server 1.7.7, and all 0 on a sensor without thermometers. */
  temperaturesK: readonly number[];
}

export interface XelaFrame {
  /** The server's frame counter. A jump means lost frames. */
  message: number;
  /** What the server says in `sensors`. */
  declaredModuleCount: number | undefined;
  /** In the numerical order of their keys. */
  modules: XelaModule[];
}

export const DROP_REASONS = [
  'too_large',
  'invalid_json',
  'invalid_csv',
  'missing_field',
  'invalid_field',
  'out_of_range',
  'no_usable_module',
] as const;

export type DropReason = (typeof DROP_REASONS)[number];

/** Why one frame was thrown away. */
export interface Drop {
  reason: DropReason;
  detail: string;
}

const ZERO_CELSIUS_K = 273.15;

/** NaN where nothing was measured, which the server writes as 0 K or not at all. */
export function temperatureCelsius(kelvin: number | undefined): number {
  return kelvin !== undefined && kelvin > 0 ? kelvin - ZERO_CELSIUS_K : NaN;
}
