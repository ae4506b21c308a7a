import type { Time } from '@taxelkit/ros-interfaces';
import { Clock as ClockMessage } from '@taxelkit/standard-msgs';
import type { RosNode } from './ros-node.js';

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
    if (Math.abs(originMs + monotonicMs - wallMs) > 2) originMs = wallMs + 0.5 - performance.now();
    const microseconds = Math.round((originMs + monotonicMs) * 1000);
    return { sec: Math.floor(microseconds / 1e6), nanosec: (microseconds % 1e6) * 1000 };
  },
};

/** Follows `/clock`. As in ROS, it reads zero until the first message. */
export function simulatedClock(node: RosNode): Clock {
  let latest: Time = { sec: 0, nanosec: 0 };
  node.subscribe(ClockMessage, '/clock', ({ clock }) => (latest = clock), {
    depth: 1,
    reliability: 'best_effort',
  });
  return { now: () => ({ ...latest }) };
}
