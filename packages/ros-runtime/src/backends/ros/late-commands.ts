// A ROS message has no room for its age. So when one process has let a command wait, such as a stalled gateway, it
// tells the driver's process by a hidden name beside the command's own.
import { MAX_COMMAND_AGE_MS } from '@taxelkit/foundation/internal';
import { Empty } from '@taxelkit/standard-msgs';
import type { Arrival } from '../backend.js';

const LATE_SUFFIX = '/_late';

/**
 * For a topic of commands, the driver also listens here, and so can still pick out a stop.
 * For a service that is a command, an idle publisher here asks callers to hold back a late request. If the driver
 * wants to know of that request, it also has a service here.
 */
export const lateName = (name: string): string => name + LATE_SUFFIX;

/** All that is known of a message under such a name is that it is too old. */
export const lateArrival = (): Arrival => ({ arrivedMs: performance.now() - MAX_COMMAND_AGE_MS - 1 });

export const isLateName = (name: string): boolean => name.endsWith(LATE_SUFFIX);

/** The type of that idle publisher. */
export const MARKER_TYPE = Empty;
