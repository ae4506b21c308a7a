import { UsageError } from '@taxelkit/foundation';
import type { Publisher } from '@taxelkit/ros-runtime';
import type { Closure } from '../controller/types.js';
import type { Tuning } from '../defaults.js';
import type { PadReader } from '../pads/pad-reader.js';

/** The ends of a joint's movement, in its own unit. Either may be the greater. */
export interface Travel {
  open: number;
  closed: number;
}

export const closureAt = ({ open, closed }: Travel, position: number): Closure =>
  (position - open) / (closed - open);

/** Written as a blend, so that it gives both ends exactly. */
export const positionAt = ({ open, closed }: Travel, closure: Closure): number =>
  open * (1 - closure) + closed * closure;

export function checkedTravel(open: number, closed: number): Travel {
  if (open === closed)
    throw new UsageError('PARAMETER_INVALID', `open_position and closed_position are both ${open}`);
  return { open, closed };
}

/** What the reflex needs of a gripper. A drive is a motor that gets a controller of its own. */
export interface Gripper {
  readonly driveCount: number;
  readonly pads: PadReader;
  readonly tuning: Tuning;
  /** It is `undefined` until the driver has told it. */
  readonly travel: Travel | undefined;
  /** Where its goals go. */
  readonly commands: Pick<Publisher<never>, 'topic' | 'subscriptionCount'>;
  /** Reports the closure of each drive whenever it is read. */
  followClosures(onClosures: (closures: readonly Closure[]) => void): void;
  /** Why no closure has been reported so far. */
  explainSilence(): string;
  /** Brings `whyNotCommand` up to date. Calls settle in the order in which they were made. */
  refresh?(): Promise<void>;
  /** Why no goal may be sent now, if none may. */
  whyNotCommand?(): string | undefined;
  /** Sends a goal for each drive. A drive without one is left alone. */
  send(goals: readonly (Closure | undefined)[]): void;
}

/** Returns the reason why nobody would hear a goal, if that is so. */
export function whyUnheard({ commands }: Gripper): string | undefined {
  if (commands.subscriptionCount() > 0) return undefined;
  return `Nobody subscribes to ${commands.topic}, so no goal would be heard. Start the driver or the position controller that takes it, or remap it with -r`;
}
