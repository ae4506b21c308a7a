import {
  checkKeys,
  didYouMean,
  UsageError,
  YamlFile,
  yamlBoolean,
  yamlNumber,
  type Logger,
  type YamlFormat,
} from '@taxelkit/foundation/internal';
import { z } from 'zod';

const ACTIONS = ['rest', 'press', 'hold', 'slide', 'slip', 'release'] as const;
const MAX_STEPS = 10_000;

/** The patch at one moment. Places are shares of the pad's width and height, and loads are shares of full scale. */
export interface Patch {
  across: number;
  down: number;
  /** In taxels. By default it suits the size of the module. */
  radius?: number;
  load: number;
  /** Along x and y, as shares of the load. */
  shear: readonly [number, number];
  isSlipping: boolean;
}

interface Step {
  action: (typeof ACTIONS)[number];
  seconds: number;
  at?: [number, number];
  load?: number;
  radius?: number;
}

export interface Scenario {
  steps: readonly Step[];
  loop: boolean;
}

const rest = (seconds: number): Step => ({ action: 'rest', seconds });
const hold = (seconds: number): Step => ({ action: 'hold', seconds });
const press = (across: number, down: number, load: number): Step => ({
  action: 'press',
  seconds: 0.4,
  at: [across, down],
  load,
});
const move = (action: 'slide' | 'slip', seconds: number, across: number, down: number): Step => ({
  action,
  seconds,
  at: [across, down],
});
const RELEASE: Step = { action: 'release', seconds: 0.3 };

const PRESS = [rest(1), press(0.5, 0.5, 0.5), hold(1.5), RELEASE];
const SLIDE = [rest(1), press(0.2, 0.6, 0.6), hold(0.6), move('slide', 1.5, 0.8, 0.4), hold(0.6), RELEASE];
const SLIP = [rest(1), press(0.6, 0.3, 0.8), hold(1), move('slip', 0.5, 0.5, 0.7), hold(1), RELEASE];
const BUILT_IN: Readonly<Record<string, Step[]>> = {
  rest: [rest(1)],
  press: PRESS,
  slide: SLIDE,
  slip: SLIP,
  tour: [...PRESS, ...SLIDE, ...SLIP],
};
const SCENARIO_NAMES = Object.keys(BUILT_IN);

const between = (min: number, max: number): z.ZodType<number> =>
  yamlNumber.refine((value) => value >= min && value <= max, `expected a number from ${min} to ${max}`);
const stepShape = {
  action: z
    .string('expected an action')
    .toLowerCase()
    .pipe(z.enum(ACTIONS, `expected one of ${ACTIONS.join(', ')}`)),
  seconds: between(0.001, 1e6),
  at: z.tuple([between(0, 1), between(0, 1)], 'expected [across, down]').optional(),
  load: between(0, 1).optional(),
  radius: between(0.5, 100).optional(),
};
const stepSchema = z
  .object(stepShape, 'expected "action:" and "seconds:"')
  .refine(
    ({ action, at }) => at !== undefined || !['slide', 'slip'].includes(action),
    'it needs "at:", where it ends',
  );
const fileShape = {
  steps: z
    .array(stepSchema, 'expected a list of steps')
    .min(1, 'expected a step')
    .max(MAX_STEPS, `expected at most ${MAX_STEPS} steps`),
  loop: yamlBoolean.default(true),
};

const FILE_KEYS = Object.keys(fileShape);
const STEP_KEYS = Object.keys(stepShape);
const FORMAT: YamlFormat = { keys: [...FILE_KEYS, ...STEP_KEYS] };
const ROUNDING_ERROR = 1e-9;

/** Not every action takes every setting. One that only repeats what holds anyway does no harm. */
function refuseIgnoredSettings(file: YamlFile, steps: readonly Step[]): void {
  const differs = (wanted: number | undefined, reached = Infinity): boolean =>
    wanted !== undefined && Math.abs(wanted - reached) > ROUNDING_ERROR;
  let patch = LIFTED;
  for (const [index, step] of steps.entries()) {
    patch = during(step, patch, 1);
    const ignored = (key: string): Error =>
      file.error(['steps', index, key], `"${step.action}" cannot change this; "press" can`);
    if (differs(step.load, patch.load)) throw ignored('load');
    if (differs(step.radius, patch.radius)) throw ignored('radius');
    if (differs(step.at?.[0], patch.across) || differs(step.at?.[1], patch.down)) throw ignored('at');
  }
}

export async function loadScenario(nameOrPath: string, logger: Logger): Promise<Scenario> {
  const builtIn = SCENARIO_NAMES.includes(nameOrPath) ? BUILT_IN[nameOrPath] : undefined;
  if (builtIn !== undefined) return { steps: builtIn, loop: true };
  if (!/[./]/.test(nameOrPath))
    throw new UsageError(
      'PARAMETER_INVALID',
      `contact_scenario cannot be "${nameOrPath}": it takes ${SCENARIO_NAMES.join(', ')} or a YAML file.${didYouMean(nameOrPath, SCENARIO_NAMES)}`,
    );
  const file = await YamlFile.read(nameOrPath);
  const warnings = checkKeys(file, [], FILE_KEYS, FORMAT);
  const scenario = file.parse(z.object(fileShape, 'expected "steps:"'));
  for (const index of scenario.steps.keys())
    warnings.push(...checkKeys(file, ['steps', index], STEP_KEYS, FORMAT));
  refuseIgnoredSettings(file, scenario.steps);
  for (const warning of warnings) logger.warn(warning);
  return scenario;
}

const FRICTION = 0.7;
/** A slip is this many jerks, with the shear building up before each. */
const SLIP_JERKS = 4;
const LIFTED: Patch = { across: 0.5, down: 0.5, load: 0, shear: [0, 0], isSlipping: false };

/** How far along its path a moving patch is, and how much of the full friction drags it. Both are from 0 to 1. */
function motion(action: 'slide' | 'slip', share: number): { travelled: number; grip: number } {
  if (action === 'slide') return { travelled: share, grip: 1 };
  const jerks = SLIP_JERKS * share;
  const withinJerk = jerks % 1;
  // The fourth power holds the patch almost still until the end of each jerk.
  const travelled = (Math.floor(jerks) + withinJerk ** 4) / SLIP_JERKS;
  return { travelled, grip: 0.6 + 0.4 * withinJerk };
}

/** The patch when `share` of a step's time has passed. */
function during({ action, at, load, radius }: Step, from: Patch, share: number): Patch {
  const across = at?.[0] ?? from.across;
  const down = at?.[1] ?? from.down;
  const towards = (start: number, end: number, part = share): number => start + (end - start) * part;
  const still = { ...from, isSlipping: false };
  if (action === 'hold') return still;
  if (action === 'rest') return { ...still, load: 0, shear: [0, 0] };
  if (action === 'release') return { ...still, load: towards(from.load, 0) };
  if (action === 'press')
    return { ...LIFTED, across, down, radius: radius ?? from.radius, load: towards(from.load, load ?? 0.5) };
  const { travelled, grip } = motion(action, share);
  // The shear builds up in the first tenth of the step.
  const buildUp = Math.min(1, 10 * share);
  const distance = Math.hypot(across - from.across, down - from.down);
  const drag = (FRICTION * grip * buildUp) / (distance || 1);
  return {
    ...from,
    across: towards(from.across, across, travelled),
    down: towards(from.down, down, travelled),
    shear: [drag * (across - from.across), drag * (from.down - down)],
    isSlipping: from.load > 0,
  };
}

/** Without `loop`, the last state stays. */
export function patchAt({ steps, loop }: Scenario, elapsedSec: number): Patch {
  let leftSec = elapsedSec;
  if (loop) {
    const totalSec = steps.reduce((sum, { seconds }) => sum + seconds, 0);
    leftSec %= totalSec;
  }
  let patch = LIFTED;
  for (const step of steps) {
    patch = during(step, patch, Math.min(1, leftSec / step.seconds));
    leftSec -= step.seconds;
    if (leftSec < 0) return patch;
  }
  return { ...patch, isSlipping: false };
}
