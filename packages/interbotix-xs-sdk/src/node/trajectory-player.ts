import { type Claim } from '@taxelkit/device-link';
import { MAX_COMMAND_AGE_MS, sleep, type Logger } from '@taxelkit/foundation/internal';
import type { JointTrajectory } from '@taxelkit/standard-msgs';
import { MODES } from '../config/modes.js';
import { refuse, type Robot, type Target } from './robot.js';
import { planTrajectory, type TrajectoryPlan } from './trajectory-plan.js';

const START_TOLERANCE = 0.01;
/** Node's timers fire up to a millisecond early or late, so this centres them. */
const TIMER_LEAD_MS = 0.5;

async function sleepUntil(atMs: number, signal: AbortSignal): Promise<void> {
  while (!signal.aborted && atMs - performance.now() > TIMER_LEAD_MS)
    await sleep(Math.round(atMs - performance.now()), signal);
}

/** Plays one trajectory at a time. Each point is sent at the start of its segment, and the servo's profile does the rest. */
export class TrajectoryPlayer {
  readonly #robot: Robot;
  readonly #logger: Logger;
  #running: { name: string; claim: Claim<string> } | undefined;

  constructor(robot: Robot, logger: Logger) {
    this.#robot = robot;
    this.#logger = logger;
  }

  play(target: Target, trajectory: JointTrajectory, askedMs = performance.now()): void {
    if (this.#running?.claim.signal.aborted === false)
      refuse(`A trajectory for ${this.#running.name} is still running`);
    if (performance.now() - askedMs > MAX_COMMAND_AGE_MS)
      refuse('It has waited while the driver was stalled');
    const plan = planTrajectory(this.#robot, target, trajectory);
    this.#warnIfAwayFrom(trajectory.points[0]?.positions ?? [], plan);
    const claim = this.#robot.owners.claim(target.motors, 'a trajectory has taken over', (reason) => {
      this.#stopWhatTurns(plan);
      this.#logger.warn(`Ended the trajectory for ${target.name}, because ${reason}`);
    });
    this.#running = { name: target.name, claim };
    void this.#run(plan, claim);
  }

  async #run({ steps }: TrajectoryPlan, claim: Claim<string>): Promise<void> {
    const { arm, owners } = this.#robot;
    const startMs = performance.now();
    for (const { atMs, goals } of steps) {
      await sleepUntil(startMs + atMs, claim.signal);
      const isOverdue = goals.size > 0 && performance.now() - startMs - atMs > MAX_COMMAND_AGE_MS;
      if (isOverdue && !claim.signal.aborted) owners.interrupt('the driver was stalled', claim.joints);
      if (claim.signal.aborted) return;
      arm.command(goals, startMs + Math.max(0, atMs));
    }
    claim.release();
  }

  /** A gripper that was to end up pressing keeps its hold. */
  #stopWhatTurns({ target, modes, steps }: TrajectoryPlan): void {
    const { arm, config } = this.#robot;
    const stops = new Map<string, number>();
    for (const [index, motor] of target.motors.entries()) {
      const mode = modes[index];
      if (mode === undefined || MODES[mode].field === 'positions' || arm.settingOf(motor).mode !== mode)
        continue;
      const onlyCloses = steps.every(({ goals }) => (goals.get(motor) ?? -1) < 0);
      const isHold = config.grippers.has(motor) && MODES[mode].field === 'effort' && onlyCloses;
      if (!isHold) stops.set(motor, 0);
    }
    arm.command(stops);
  }

  #warnIfAwayFrom(start: ArrayLike<number>, { target, modes }: TrajectoryPlan): void {
    if (start.length !== target.motors.length) return;
    const { config, positions, stateNames } = this.#robot;
    for (const [index, motor] of target.motors.entries()) {
      const finger = modes[index] === 'linear_position' ? config.grippers.get(motor)?.leftFinger : undefined;
      const reading = positions.at(stateNames.indexOf(finger ?? motor));
      const expected = start[index];
      if (reading === undefined || expected === undefined) continue;
      const present = finger === undefined ? reading : 2 * reading;
      if (Math.abs(present - expected) >= START_TOLERANCE)
        this.#logger.warn(
          `${motor} is at ${present.toFixed(3)}, but its trajectory starts at ${expected.toFixed(3)}`,
        );
    }
  }
}
