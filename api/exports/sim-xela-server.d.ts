// Written by `npm run api`. Do not edit it: everything here is promised to users.

import { $strip } from 'zod/v4/core';
import { $ZodTypeInternals } from 'zod/v4/core';
import type { Cell } from '@taxelkit/xela-core/geometry';
import { Logger } from '@taxelkit/foundation';
import { NodeDefinition } from '@taxelkit/ros-runtime';
import { seededUniform } from '@taxelkit/xela-core/simulation';
import { XelaFrame } from '@taxelkit/xela-core';
import { ZodBoolean } from 'zod';
import { ZodDefault } from 'zod';
import { ZodEnum } from 'zod';
import { ZodInt } from 'zod';
import { ZodNumber } from 'zod';
import { ZodObject } from 'zod';
import { ZodRecord } from 'zod';
import { ZodString } from 'zod';
import { ZodType } from 'zod';

const ACTIONS: readonly ["rest", "press", "hold", "slide", "slip", "release"];

export function loadReference(modelName: string, refDir?: string, logger?: Logger): Promise<Reference>;

export function loadScenario(nameOrPath: string, logger: Logger): Promise<Scenario>;

export interface Reference {
    frame: XelaFrame;
    json: string;
    path: string;
}

interface Scenario {
    loop: boolean;
    steps: readonly Step[];
}

export { seededUniform }

export const simXelaNode: NodeDefinition<ZodObject<    {
contact_scenario: ZodDefault<ZodString>;
replayer_presets: ZodDefault<ZodRecord<ZodString, ZodType<Partial<{
publish_period_ms: number;
warmup_sec: number;
variation_mode: "random" | "sine" | "contact";
use_calibrated_if_present: boolean;
integer_xy_range: number;
integer_z_range: number;
calib_xy_range: number;
calib_z_range: number;
z_bias_power: number;
sine_freq_hz: number;
sine_phase_step: number;
random_seed: number;
random_global_strength: number;
random_local_strength: number;
random_temporal_alpha: number;
random_zero_prob: number;
}>, Partial<{
publish_period_ms: number;
warmup_sec: number;
variation_mode: "random" | "sine" | "contact";
use_calibrated_if_present: boolean;
integer_xy_range: number;
integer_z_range: number;
calib_xy_range: number;
calib_z_range: number;
z_bias_power: number;
sine_freq_hz: number;
sine_phase_step: number;
random_seed: number;
random_global_strength: number;
random_local_strength: number;
random_temporal_alpha: number;
random_zero_prob: number;
}>, $ZodTypeInternals<Partial<{
publish_period_ms: number;
warmup_sec: number;
variation_mode: "random" | "sine" | "contact";
use_calibrated_if_present: boolean;
integer_xy_range: number;
integer_z_range: number;
calib_xy_range: number;
calib_z_range: number;
z_bias_power: number;
sine_freq_hz: number;
sine_phase_step: number;
random_seed: number;
random_global_strength: number;
random_local_strength: number;
random_temporal_alpha: number;
random_zero_prob: number;
}>, Partial<{
publish_period_ms: number;
warmup_sec: number;
variation_mode: "random" | "sine" | "contact";
use_calibrated_if_present: boolean;
integer_xy_range: number;
integer_z_range: number;
calib_xy_range: number;
calib_z_range: number;
z_bias_power: number;
sine_freq_hz: number;
sine_phase_step: number;
random_seed: number;
random_global_strength: number;
random_local_strength: number;
random_temporal_alpha: number;
random_zero_prob: number;
}>>>>>;
publish_period_ms: ZodDefault<ZodInt>;
warmup_sec: ZodDefault<ZodNumber>;
variation_mode: ZodDefault<ZodEnum<    {
random: "random";
sine: "sine";
contact: "contact";
}>>;
use_calibrated_if_present: ZodDefault<ZodBoolean>;
integer_xy_range: ZodDefault<ZodNumber>;
integer_z_range: ZodDefault<ZodNumber>;
calib_xy_range: ZodDefault<ZodNumber>;
calib_z_range: ZodDefault<ZodNumber>;
z_bias_power: ZodDefault<ZodNumber>;
sine_freq_hz: ZodDefault<ZodNumber>;
sine_phase_step: ZodDefault<ZodNumber>;
random_seed: ZodDefault<ZodInt>;
random_global_strength: ZodDefault<ZodNumber>;
random_local_strength: ZodDefault<ZodNumber>;
random_temporal_alpha: ZodDefault<ZodNumber>;
random_zero_prob: ZodDefault<ZodNumber>;
model_name: ZodString;
ref_dir: ZodDefault<ZodString>;
bind_host: ZodDefault<ZodString>;
bind_port: ZodDefault<ZodInt>;
preset: ZodDefault<ZodString>;
}, $strip>, {
port: number;
}>;

interface Step {
    action: (typeof ACTIONS)[number];
    at?: [number, number];
    load?: number;
    radius?: number;
    seconds: number;
}

export class TouchedSkin {
    constructor(scenario: Scenario, cells: readonly Cell[], uniform: () => number);
    advanceTo(elapsedSec: number): Truth;
    readonly errors: Float64Array;
    readonly loads: Float64Array;
}

interface Truth {
    column: number;
    isSlipping: boolean;
    loads: [x: number, y: number, z: number];
    row: number;
    touchedCount: number;
}
