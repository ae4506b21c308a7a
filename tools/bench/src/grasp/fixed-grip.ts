import { GripperWorld, MOTION_SEC, type Thing, type Truth } from '@taxelkit/sim-gripper/internal';
import { hasFailed, LAST_HOLD_SEC, MOTIONS, outcomeOf, type Outcome } from './trial.js';

const FRAME_SEC = 0.01;
const APPROACH_SEC = 0.3;
const SQUEEZE_SEC = 1.5;
/** Just clear of a thing that stands off centre. */
const CLEARANCE_M = 0.0035;
const GAIN_M_PER_N = 3e-5;
const MAX_STEP_M = 3e-4;
const SEEK_STEP_M = 1e-4;
const TOUCH_N = 0.05;

/** Holds one force, steered by the true load with no delay, which no real gripper could better. */
export async function tryFixedGrip(thing: Thing, forceN: number): Promise<Outcome> {
  const world = new GripperWorld(thing);
  await world.load();
  let goalM = thing.widthM / 2 + CLEARANCE_M;
  world.setGoal(goalM);
  world.step(APPROACH_SEC);

  const holdFor = (seconds: number): Truth[] => {
    const truths: Truth[] = [];
    while (truths.length < seconds / FRAME_SEC) {
      const { gripForceN } = world.truth;
      const squeezeM = Math.min(MAX_STEP_M, GAIN_M_PER_N * (forceN - gripForceN));
      goalM -= gripForceN < TOUCH_N ? SEEK_STEP_M : squeezeM;
      world.setGoal(goalM);
      world.step(FRAME_SEC);
      truths.push(world.truth);
      if (hasFailed(world.truth)) break;
    }
    return truths;
  };

  holdFor(SQUEEZE_SEC);
  const truths: Truth[] = [];
  for (const motion of MOTIONS) {
    world.begin(motion);
    truths.push(...holdFor(MOTION_SEC[motion] + FRAME_SEC));
  }
  truths.push(...holdFor(LAST_HOLD_SEC));
  world.dispose();
  return outcomeOf(truths);
}
