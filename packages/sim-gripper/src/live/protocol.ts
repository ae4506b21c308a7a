import type { Motion } from '../world/motions.js';
import type { Thing } from '../world/things.js';
import type { GripperWorld, Truth } from '../world/world.js';

/** What the physics thread is asked to do, in this order. It gets the next request only after its reply. */
export interface Request {
  /** Starts again with this thing. The first request has one. */
  thing: Thing | undefined;
  goalM: number;
  motion: Motion | undefined;
  seconds: number;
}

export interface Snapshot {
  thing: Thing;
  truth: Truth;
  padLoadsN: readonly Float64Array[];
  isResting: boolean;
}

export interface Reply {
  snapshot: Snapshot;
  /** Why the motion did not begin. */
  refusal: string | undefined;
}

export function snapshotOf({ thing, truth, padLoadsN, isResting }: GripperWorld): Snapshot {
  return { thing, truth, padLoadsN, isResting };
}
