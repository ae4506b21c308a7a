import { UsageError } from '@taxelkit/foundation';
import { live } from '@taxelkit/ros-runtime';
import { DEFAULT_SERVER_PORT } from '@taxelkit/xela-core/internal';
import { z } from 'zod';

const countRange = z.number().min(0).max(65535);
const forceRange = z.number().min(0).max(10_000);
const fraction = z.number().min(0).max(1);

/** What a preset may set. */
const signalParameters = {
  publish_period_ms: live(z.int().min(1).max(3_600_000).default(200).describe('The time between frames')),
  warmup_sec: z.number().min(0).default(5).describe('How long the reference frame is sent unchanged'),
  variation_mode: z
    .enum(['random', 'sine', 'contact'])
    .default('random')
    .describe('How values move after the warm-up'),
  use_calibrated_if_present: z
    .boolean()
    .default(true)
    .describe('Vary the forces instead of the raw counts, where a module has them'),
  integer_xy_range: countRange
    .default(1350)
    .describe('Raw x and y stay within this many counts of the reference'),
  integer_z_range: countRange.default(10085).describe('Raw z rises by up to this many counts'),
  calib_xy_range: forceRange
    .default(0.8)
    .describe('Force x and y stay within this many newtons of the reference'),
  calib_z_range: forceRange.default(14).describe('Force z rises by up to this many newtons'),
  z_bias_power: z.number().positive().default(1).describe('Above 1, small z values are more frequent'),
  sine_freq_hz: z.number().min(0).max(1000).default(0.05).describe('The frequency of the sine'),
  sine_phase_step: z
    .number()
    .min(-1000)
    .max(1000)
    .default(0.1)
    .describe('The phase from one taxel to the next, in radians'),
  random_seed: z.int().default(0).describe('The same seed gives the same frames; 0 picks one and logs it'),
  random_global_strength: z
    .number()
    .min(0)
    .default(0.3)
    .describe('The share of the range that a module moves as a whole'),
  random_local_strength: z
    .number()
    .min(0)
    .default(0.7)
    .describe('The share of the range that each value moves alone'),
  random_temporal_alpha: fraction.default(0.7).describe('Smoothing: 0 is none, and nearer 1 is smoother'),
  random_zero_prob: fraction.default(0.4).describe('The chance that a draw returns a value to the reference'),
};

export type SignalSettings = z.output<z.ZodObject<typeof signalParameters>>;
type Preset = Partial<SignalSettings>;

const presetSchema = z.object(
  Object.fromEntries(
    Object.entries(signalParameters).map(([name, schema]) => [name, schema.unwrap().optional()]),
  ),
) as z.ZodType<Preset, Preset>;

export const simParameters = z.object({
  model_name: z
    .string()
    .min(1)
    .describe('A model such as uSPa44, uSPa46, uSCuAH or XR23AHLCPP, or a file in ref_dir'),
  ref_dir: z
    .string()
    .default('')
    .describe('A folder of captures; empty for the synthetic ones in the package'),
  bind_host: z
    .string()
    .default('0.0.0.0')
    .describe('The address to listen on; 127.0.0.1 keeps the stream on this machine'),
  bind_port: z
    .int()
    .min(0)
    .max(65535)
    .default(DEFAULT_SERVER_PORT)
    .describe('The port to listen on; 0 picks a free one'),
  preset: z
    .string()
    .default('normal')
    .describe('slow, normal, fast, H, M, L, custom, or a name under replayer_presets'),
  ...signalParameters,
  contact_scenario: z
    .string()
    .default('tour')
    .describe('In contact mode: rest, press, slide, slip, tour, or a YAML file'),
  replayer_presets: z
    .record(z.string(), presetSchema)
    .default({})
    .describe('More presets, as replayer_presets.NAME.PARAMETER'),
});

const LIGHT_TOUCH = { integer_z_range: 2000, calib_z_range: 3 };

const BUILT_IN_PRESETS: Readonly<Record<string, Preset>> = {
  slow: { publish_period_ms: 300, sine_freq_hz: 0.03, random_zero_prob: 0.6 },
  normal: { publish_period_ms: 200, sine_freq_hz: 0.05, random_zero_prob: 0.4 },
  fast: { publish_period_ms: 100, sine_freq_hz: 0.1, random_zero_prob: 0.2 },
  H: { ...LIGHT_TOUCH, z_bias_power: 3 },
  M: { ...LIGHT_TOUCH, z_bias_power: 2 },
  L: { ...LIGHT_TOUCH, z_bias_power: 1.2 },
  custom: {},
};

/** Five frames a second would miss a slip. */
const FOR_CONTACT: Preset = { publish_period_ms: 10, warmup_sec: 0 };

/** The exact spelling first, then any letter case. */
function presetNamed(wanted: string, presets: Readonly<Record<string, Preset>>): Preset | undefined {
  if (Object.hasOwn(presets, wanted)) return presets[wanted];
  const matches = Object.entries(presets).filter(([name]) => name.toLowerCase() === wanted.toLowerCase());
  if (matches.length > 1) {
    const names = matches.map(([name]) => name).join(' or ');
    throw new UsageError('PARAMETER_INVALID', `parameter preset cannot be "${wanted}": it may mean ${names}`);
  }
  return matches[0]?.[1];
}

export function findPreset({
  preset,
  replayer_presets,
  variation_mode,
}: z.output<typeof simParameters>): Preset {
  const wanted = preset || 'custom';
  const usersPreset = presetNamed(wanted, replayer_presets);
  if (variation_mode === 'contact' && wanted.toLowerCase() === 'normal')
    return { ...FOR_CONTACT, ...usersPreset };
  const found = usersPreset ?? presetNamed(wanted, BUILT_IN_PRESETS);
  if (found !== undefined) return found;
  const allowed = Object.keys({ ...BUILT_IN_PRESETS, ...replayer_presets }).join(', ');
  throw new UsageError(
    'PARAMETER_INVALID',
    `parameter preset cannot be "${preset}": it takes one of ${allowed}`,
  );
}
