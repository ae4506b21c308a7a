import { describeError, sleep, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import {
  checkedValues,
  JOINT_NAMES,
  LEAVE_ALONE,
  type GroupName,
  type HandWishes,
} from '@taxelkit/inspire-core/internal';
import { FingerPlan, type FingerCommand } from './finger-plan.js';
import { isLeftAlone, settlingTolerance, type FingerGoal } from './finger-goal.js';

/** Longer than a hand shares one reading, so that no reading is counted twice. */
const POLL_PERIOD_MS = 25;
/** Enough for the slowest grasp over a slow link. It ends a run whose readings never settle. */
const TIME_LIMIT_MS = 20_000;
/** A moving finger runs on through a command's dead time, and takes as long again to come back. */
const HALT_MS = 210;

export interface AdaptiveForceGoal {
  /** Nominally grams. */
  forces: readonly number[];
  /** No finger passes these; -1 leaves one alone. */
  angles: readonly number[];
  /** The most travel in one round. Default 50. */
  stepSize?: number;
  /** The most rounds of travel. Default 20. */
  maxIterations?: number;
}

export interface HandSample {
  angles: number[];
  forces: number[];
}

/** -1 means that nothing was sent. */
export interface RoundCommands {
  targetAngles: number[];
  speeds: number[];
  forceLimits: number[];
}

/** The readings that one round acted on, and what it then sent. */
export interface AdaptiveForceRound extends HandSample, RoundCommands {
  /** From the start of the call to these readings. */
  elapsedMs: number;
}

export interface AdaptiveForceOptions {
  signal?: AbortSignal;
  onProgress?: (sample: HandSample) => void;
}

export interface AdaptiveForceResult extends HandSample {
  success: boolean;
  /** Names each finger that failed, with the reason. */
  message: string;
  /** Every round in which a finger was commanded, oldest first. */
  history: AdaptiveForceRound[];
}

interface HandAccess {
  read(group: GroupName): Promise<number[]>;
  /** Speeds and limits are borrowed, and in place before the angles. */
  command(wishes: HandWishes): Promise<void>;
  /** Holds these fingers, and then restores what was borrowed. */
  giveBack(joints: readonly number[]): Promise<void>;
  sample(): Promise<HandSample>;
}

function checkedCount(name: string, value: number): number {
  if (Number.isInteger(value) && value >= 1) return value;
  throw new UsageError('VALUES_INVALID', `${name} cannot be ${value}: it takes a whole number of 1 or more`);
}

function toWishes(commands: readonly (FingerCommand | undefined)[]): RoundCommands {
  return {
    speeds: commands.map((command) => command?.speed ?? LEAVE_ALONE),
    forceLimits: commands.map((command) => command?.forceLimit ?? LEAVE_ALONE),
    targetAngles: commands.map((command) => command?.angle ?? LEAVE_ALONE),
  };
}

/** A finger that an earlier command still drives would be planned for from an angle that it is about to leave. */
async function haltThenSample(hand: HandAccess, goals: FingerGoal[]): Promise<HandSample> {
  const targets = await hand.read('targetAngles');
  const sample = await hand.sample();
  const holds = goals.map((goal, joint) => {
    const angle = sample.angles.at(joint) ?? NaN;
    const target = targets.at(joint) ?? -1;
    const isUnderWay = target >= 0 && Math.abs(target - angle) > settlingTolerance(goal);
    return isUnderWay && !isLeftAlone(goal, angle) ? { angle } : undefined;
  });
  if (holds.every((hold) => hold === undefined)) return sample;
  await hand.command(toWishes(holds));
  await sleep(HALT_MS);
  return hand.sample();
}

async function giveBack(hand: HandAccess, plans: readonly FingerPlan[]): Promise<void> {
  const movedJoints = plans.flatMap(({ hasMoved }, joint) => (hasMoved ? [joint] : []));
  try {
    await hand.giveBack(movedJoints);
  } catch (cause) {
    const problem = `${describeError(cause)}. Its fingers keep low speeds and force limits until it answers again`;
    throw new TaxelkitError('NOT_RESTORED', problem, { cause });
  }
}

function fingerGoals(goal: AdaptiveForceGoal): FingerGoal[] {
  const forces = checkedValues('The target force', goal.forces, { mayLeaveAlone: false });
  const angles = checkedValues('The target angle', goal.angles);
  const stepSize = checkedCount('step_size', goal.stepSize ?? 50);
  const maxRounds = checkedCount('max_iterations', goal.maxIterations ?? 20);
  return JOINT_NAMES.map((name, joint) => ({
    name,
    force: forces.at(joint) ?? 0,
    angle: angles.at(joint) ?? -1,
    stepSize,
    maxRounds,
  }));
}

/** Reads and commands until every plan is finished, the caller cancels or the time is up. */
async function followPlans(
  hand: HandAccess,
  plans: FingerPlan[],
  startMs: number,
  { signal, onProgress }: AdaptiveForceOptions,
): Promise<AdaptiveForceRound[]> {
  const history: AdaptiveForceRound[] = [];
  const isUnfinished = (): boolean => plans.some(({ outcome }) => outcome === undefined);
  // A sample may be shared with another reader, and may have waited out a stall of this process. So it only counts
  // as newer than the request for the sample before it.
  let takenAfterMs = startMs;
  while (isUnfinished() && signal?.aborted !== true && performance.now() - startMs < TIME_LIMIT_MS) {
    const requestedMs = performance.now();
    const sample = await hand.sample();
    const takenBeforeMs = performance.now();
    onProgress?.(sample);
    const commands = plans.map((plan, joint) =>
      plan.next({
        angle: sample.angles.at(joint) ?? NaN,
        force: sample.forces.at(joint) ?? NaN,
        takenAfterMs,
        takenBeforeMs,
      }),
    );
    if (commands.some((command) => command !== undefined)) {
      const wishes = toWishes(commands);
      await hand.command(wishes);
      for (const plan of plans) plan.delivered(performance.now());
      history.push({ elapsedMs: takenBeforeMs - startMs, ...structuredClone(sample), ...wishes });
    }
    takenAfterMs = requestedMs;
    await sleep(POLL_PERIOD_MS, signal);
  }
  return history;
}

export async function runAdaptiveForce(
  hand: HandAccess,
  goal: AdaptiveForceGoal,
  options: AdaptiveForceOptions,
): Promise<AdaptiveForceResult> {
  const startMs = performance.now();
  const goals = fingerGoals(goal);
  const start = await haltThenSample(hand, goals);
  const plans = goals.map(
    (fingerGoal, joint) =>
      new FingerPlan(fingerGoal, {
        angle: start.angles.at(joint) ?? NaN,
        force: start.forces.at(joint) ?? NaN,
      }),
  );

  let history;
  try {
    history = await followPlans(hand, plans, startMs, options);
  } finally {
    await giveBack(hand, plans);
  }

  const end = { angles: await hand.read('angles'), forces: await hand.read('forces') };
  plans.forEach((plan, joint) => plan.confirm(end.forces.at(joint) ?? NaN));
  const unfinished = {
    problem:
      options.signal?.aborted === true ? 'was cancelled' : `did not finish within ${TIME_LIMIT_MS / 1000} s`,
  };
  const problems = plans.flatMap(({ outcome = unfinished }, joint) =>
    outcome.problem === undefined ? [] : [`${JOINT_NAMES[joint] ?? ''} ${outcome.problem}`],
  );
  return {
    success: problems.length === 0,
    message: problems.join('; ') || 'Every finger has its force or its angle',
    ...end,
    history,
  };
}
