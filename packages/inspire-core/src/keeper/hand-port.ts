import type { Bus, ReplyTimer } from '@taxelkit/device-link/internal';
import type { GroupName } from '../registers.js';

/** Both come before any move. */
export const LIMIT_GROUPS = ['forceLimits', 'speeds'] as const;
/** Two ways to say where a finger goes. With both, the position is written last, and wins. */
export const MOVE_GROUPS = ['targetAngles', 'targetPositions'] as const;

export type LimitGroup = (typeof LIMIT_GROUPS)[number];
export type MoveGroup = (typeof MOVE_GROUPS)[number];

/** Six values for each group that is given. -1 leaves a joint alone. */
export type HandWishes = Partial<Record<LimitGroup | MoveGroup, readonly number[]>>;

/** One hand's registers, whatever its protocol. Each call is tried once, and goes before the polls. */
export interface HandPort {
  readonly bus: Bus;
  readonly replyTimer: ReplyTimer;
  /** False if a write of limits must hold all six. */
  readonly writesSingleLimits: boolean;
  /** Both groups, in the order of writing. */
  readonly limitOrder: readonly LimitGroup[];
  read(group: GroupName): Promise<number[]>;
  /** Like `read`, but it waits its turn among the polls. */
  poll(group: GroupName): Promise<number[]>;
  /** Resolves when the hand has acknowledged. `isStillWanted` is asked just before each frame leaves. */
  write(group: GroupName, values: readonly number[], isStillWanted: () => boolean): Promise<void>;
}
