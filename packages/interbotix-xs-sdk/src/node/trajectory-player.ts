import { sleep, type Logger } from '@taxelkit/foundation';
import { timeToSeconds } from '@taxelkit/ros-runtime';
import type { JointTrajectoryPoint } from '@taxelkit/standard-msgs';
import { MODES, type Mode } from '../config/modes.js';
import { refuse, type Robot, type Target } from './robot.js';

const MAX_POINTS = 100_000;
const MAX_DURATION_MS = 24 * 3600 * 1000;
const START_TOLERANCE = 0.01;
/** Node's timers fire up to a millisecond early or late, so this centres them. */
const TIMER_LEAD_MS = 0.5;

interface Step {
  atMs: number;
  goals: ReadonlyMap<string, number>;
}

/** Plays one trajectory at a time. Each point is sent at the start of its segment, and the servo's profile does the rest. */
export class TrajectoryPlayer {
  readonly #robot: Robot;
  readonly #logger: Logger;
  #running: { target: Target; end: AbortController } | undefined;

  constructor(robot: Robot, logger: Logger) {
    this.#robot = robot;
    this.#logger = logger;
  }

  /** Checks every point before the first is sent. */
  play(target: Target, points: readonly JointTrajectoryPoint[]): void {
    if (this.#running !== undefined) refuse(`A trajectory for ${this.#running.target.name} is still running`);
    if (points.length < 2 || points.length > MAX_POINTS)
      refuse(`A trajectory takes 2 to ${MAX_POINTS} points, not ${points.length}`);
    const modes = this.#robot.commandModes(target);
    const timesMs = points.map(({ time_from_start }) => 1000 * timeToSeconds(time_from_start));
    const steps = points.map((_, index): Step => {
      const atMs = (timesMs[index] ?? 0) - (timesMs[0] ?? 0);
      if (atMs > MAX_DURATION_MS || (timesMs[index] ?? 0) < (timesMs[index - 1] ?? -Infinity))
        refuse(`The time of point ${index} is before the last one's, or over a day away`);
      const next = points[index + 1];
      return {
        atMs,
        goals:
          next === undefined
            ? new Map()
            : this.#robot.toGoals(target, modes, this.#valuesOf(next, index + 1, modes)),
      };
    });
    this.#warnIfAwayFrom(points[0]?.positions ?? [], target, modes);
    void this.#run((this.#running = { target, end: new AbortController() }).end.signal, steps, () =>
      target.motors.every((motor, index) =>
        [undefined, this.#robot.arm.settingOf(motor).mode].includes(modes[index]),
      ),
    );
  }

  /** Ends it, if it moves any of these motors. A joint that it was turning is stopped. */
  interrupt(reason: string, motors?: readonly string[]): void {
    const { target, end } = this.#running ?? {};
    if (target === undefined || motors?.some((motor) => target.motors.includes(motor)) === false) return;
    end?.abort();
    this.#running = undefined;
    const { arm } = this.#robot;
    arm.command(
      new Map(
        target.motors.filter((motor) => arm.settingOf(motor).mode === 'velocity').map((motor) => [motor, 0]),
      ),
    );
    this.#logger.warn(`Ended the trajectory for ${target.name}, because ${reason}`);
  }

  async #run(signal: AbortSignal, steps: readonly Step[], hasItsModes: () => boolean): Promise<void> {
    const startMs = performance.now();
    for (const { atMs, goals } of steps) {
      for (let waitMs; !signal.aborted && (waitMs = startMs + atMs - performance.now()) > TIMER_LEAD_MS;)
        await sleep(Math.round(waitMs), signal);
      // A change may have been under way when it began, and an angle must not become a speed.
      if (!signal.aborted && !hasItsModes()) this.interrupt('its mode has changed');
      if (signal.aborted) return;
      this.#robot.arm.command(goals);
    }
    this.#running = undefined;
  }

  #valuesOf(point: JointTrajectoryPoint, pointIndex: number, modes: readonly (Mode | undefined)[]): number[] {
    return modes.map((mode, index) => {
      if (mode === undefined) return 0;
      const { field } = MODES[mode];
      if (point[field].length !== modes.length)
        refuse(`Point ${pointIndex} has ${point[field].length} ${field}, not ${modes.length}`);
      return point[field][index] ?? NaN;
    });
  }

  #warnIfAwayFrom(start: ArrayLike<number>, { motors }: Target, modes: readonly (Mode | undefined)[]): void {
    const { config, positions, stateNames } = this.#robot;
    for (const [index, motor] of start.length === motors.length ? motors.entries() : []) {
      const finger = modes[index] === 'linear_position' ? config.grippers.get(motor)?.leftFinger : undefined;
      const [present, expected = NaN] = [
        (positions[stateNames.indexOf(finger ?? motor)] ?? NaN) * (finger === undefined ? 1 : 2),
        start[index],
      ];
      if (Math.abs(present - expected) >= START_TOLERANCE)
        this.#logger.warn(
          `${motor} is at ${present.toFixed(3)}, but its trajectory starts at ${expected.toFixed(3)}`,
        );
    }
  }
}
