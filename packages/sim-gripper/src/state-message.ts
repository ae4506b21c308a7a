import type { SimGripperState } from '@taxelkit/taxelkit-msgs';
import type { Snapshot } from './live/protocol.js';
import { SHELF_NAMES } from './world/things.js';

export function stateFields({ thing, truth }: Snapshot): Omit<SimGripperState, 'header'> {
  return {
    things: [...SHELF_NAMES],
    thing: thing.name,
    shape: thing.shape,
    thing_width_m: thing.widthM,
    thing_height_m: thing.heightM,
    thing_y_m: truth.thingYM,
    thing_z_m: Math.max(0, truth.thingZM),
    mass_kg: truth.massKg,
    friction: thing.friction,
    finger_m: truth.fingerM,
    lift_m: truth.liftM,
    pad_z_m: truth.padZM,
    grip_force_n: truth.gripForceN,
    least_force_n: truth.leastForceN,
    crush_force_n: thing.crushForceN,
    slid_m: truth.slidM,
    crushed: truth.isCrushed,
    dropped: truth.isDropped,
    activity: truth.activity,
  };
}
