import type { DynamixelBus } from '@taxelkit/dynamixel';
import type { Logger } from '@taxelkit/foundation';
import type { BusTurns } from '../bus-turns.js';
import type { GoalSender } from '../goal-sender.js';
import type { Joint } from '../joint.js';

/** What the steps of a round of work need beside their joint. */
export interface Context {
  bus: DynamixelBus;
  turns: BusTurns;
  goals: GoalSender;
  logger: Logger;
  /** For something that a trajectory must not run on through, and that a turning joint is stopped for. */
  noteTrouble: (joint: Joint, reason: string) => void;
}

/** What keeps a joint from being as wanted, although its servos' replies come. */
export interface Obstacle {
  reason: string;
  retryAtMs: number;
}
