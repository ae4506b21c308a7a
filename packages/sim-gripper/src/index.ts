export { simGripperNode, type SimGripperHandle } from './node.js';
export { OPEN_M } from './world/gripper.js';
export { MOTION_SEC, SHAKE_M_PER_SEC2, type Motion } from './world/motions.js';
export { PadSkin } from './world/skin.js';
export { findThing, leastForceN, randomThing, SHELF, type Thing } from './world/things.js';
export { GripperWorld, type Servo, type Truth } from './world/world.js';
