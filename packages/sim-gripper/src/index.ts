export { simGripperNode, type SimGripperHandle } from './node.js';
export type { Motion } from './world/motions.js';
export { PadSkin } from './world/skin.js';
export { findThing, type Thing } from './world/things.js';
export { GripperWorld, type Truth } from './world/world.js';
