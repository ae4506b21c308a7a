import { isRead, type Positions } from './kinematics.js';

/** A joint this close to its goal has arrived. */
const ARRIVED_RAD = 0.01;
const ARRIVED_FINGER_M = 0.0005;
/** A joint that gets no closer for this long is blocked, or follows someone else's command. */
const PATIENCE_MS = 3000;

interface Goal {
  position: number;
  leastDistance: number;
  closerAtMs: number;
}

/** The goals that this page has sent, for as long as their joints are on the way. */
export class OpenGoals {
  readonly #goals = new Map<string, Goal>();

  set(joint: string, position: number, nowMs: number): void {
    this.#goals.set(joint, { position, leastDistance: Infinity, closerAtMs: nowMs });
  }

  /** Forgets each goal that its joint has reached, or no longer approaches. */
  follow(positions: Positions, nowMs: number): void {
    for (const [joint, goal] of this.#goals) {
      const position = positions.get(joint);
      const distance = isRead(position) ? Math.abs(goal.position - position) : Infinity;
      const tolerance = joint.endsWith('finger') ? ARRIVED_FINGER_M : ARRIVED_RAD;
      if (distance < goal.leastDistance - tolerance) {
        goal.leastDistance = distance;
        goal.closerAtMs = nowMs;
      }
      const isAbandoned = nowMs - goal.closerAtMs > PATIENCE_MS;
      if (distance <= tolerance || isAbandoned) this.#goals.delete(joint);
    }
  }

  clear(): void {
    this.#goals.clear();
  }

  /** Where the arm is going: a joint without a goal stays where it is. Undefined if no joint has one. */
  destination(positions: Positions): Positions | undefined {
    if (this.#goals.size === 0) return undefined;
    const destination = new Map(positions);
    for (const [joint, { position }] of this.#goals) destination.set(joint, position);
    return destination;
  }
}
