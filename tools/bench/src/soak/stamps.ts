import { timeToSeconds } from '@taxelkit/ros-runtime/internal';
import type { Header } from '@taxelkit/standard-msgs';

export interface Stamped {
  header: Header;
}

/** It compares with `Date.now()`, because the whole soak runs on one computer. */
export const stampMsOf = ({ header }: Stamped): number => 1000 * timeToSeconds(header.stamp);
