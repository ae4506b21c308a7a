import type { Time } from '@taxelkit/ros-interfaces';

export interface Clock {
  now(): Time;
}

export function timeToSeconds({ sec, nanosec }: Time): number {
  return sec + nanosec / 1e9;
}

/** Wall time minus monotonic time. */
let originMs = performance.timeOrigin;

/** The system's time, to the microsecond: `Date` has only milliseconds, and `performance` misses clock steps. */
export const systemClock: Clock = {
  now(): Time {
    const monotonicMs = performance.now();
    const wallMs = Date.now();
    const hasClockStepped = Math.abs(originMs + monotonicMs - wallMs) > 2;
    // `Date` rounds down, so the middle of its millisecond is the best guess.
    if (hasClockStepped) originMs = wallMs + 0.5 - performance.now();
    return toTime(originMs + monotonicMs);
  },
};

function toTime(timeMs: number): Time {
  const microseconds = Math.round(timeMs * 1000);
  return { sec: Math.floor(microseconds / 1e6), nanosec: (microseconds % 1e6) * 1000 };
}

/** What the clock read at a recent moment of `performance.now()`. Simulated time has no known speed, so it gives its latest. */
export function timeAt(clock: Clock, momentMs: number): Time {
  // Also brings `originMs` up to date.
  const now = clock.now();
  return clock === systemClock ? toTime(originMs + momentMs) : now;
}

/** Reads the last time that it was given. As in ROS, it reads zero until the first. */
export class SimulatedClock implements Clock {
  #latest: Time = { sec: 0, nanosec: 0 };

  set(time: Time): void {
    this.#latest = time;
  }

  // A property, so that it works apart from its object, as the system clock's does.
  readonly now = (): Time => ({ ...this.#latest });
}
