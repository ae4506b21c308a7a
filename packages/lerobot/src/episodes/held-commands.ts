import type { CommandedJoint } from './commanded-joints.js';
import type { Reading } from './streams/stream-kind.js';

type Route = ReadonlyMap<string, readonly CommandedJoint[]>;

interface Goal {
  joint: CommandedJoint;
  value: number;
  dueNs: bigint;
}

interface Trajectory {
  joints: ReadonlySet<CommandedJoint>;
  /** The one that is due next comes last. */
  waiting: Goal[];
  endNs: bigint;
}

function goalsOf(readings: readonly Reading[], route: Route, timeNs: bigint): Goal[] {
  return readings.flatMap(({ part, values, segment }) => {
    const dueNs = timeNs + (segment?.startNs ?? 0n);
    return (route.get(part) ?? []).map((joint, index) => ({ joint, value: values.at(index) ?? NaN, dueNs }));
  });
}

/** The goal that each joint was last given. Trajectories are played as the arm's driver plays them. */
export class HeldCommands {
  readonly #values = new Map<CommandedJoint, number>();
  /** By topic, since an arm plays one at a time. */
  readonly #trajectories = new Map<string, Trajectory>();

  add(topic: string, readings: readonly Reading[], route: Route, timeNs: bigint): void {
    this.advanceTo(timeNs);
    const goals = goalsOf(readings, route, timeNs);
    const lastSegment = readings.at(-1)?.segment;
    if (lastSegment === undefined) {
      for (const goal of goals) this.#takeOver(goal);
      return;
    }
    // The driver refuses a trajectory while another is running.
    if (this.#trajectories.has(topic)) return;
    const joints = new Set(goals.map(({ joint }) => joint));
    this.#trajectories.set(topic, { joints, waiting: goals.reverse(), endNs: timeNs + lastSegment.endNs });
  }

  advanceTo(timeNs: bigint): void {
    for (const [topic, { waiting, endNs }] of this.#trajectories) {
      let next = waiting.at(-1);
      while (next !== undefined && next.dueNs <= timeNs) {
        this.#values.set(next.joint, next.value);
        waiting.pop();
        next = waiting.at(-1);
      }
      if (timeNs >= endNs) this.#trajectories.delete(topic);
    }
  }

  /** Undefined before the joint's first command. */
  goalOf(joint: CommandedJoint): number | undefined {
    return this.#values.get(joint);
  }

  /** A plain command ends the whole trajectory that its joint is in. */
  #takeOver({ joint, value }: Goal): void {
    for (const [topic, { joints }] of this.#trajectories)
      if (joints.has(joint)) this.#trajectories.delete(topic);
    this.#values.set(joint, value);
  }
}
