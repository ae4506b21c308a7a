// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { OPEN_M } from '../world/gripper.js';
export { MOTION_SEC, SHAKE_M_PER_SEC2 } from '../world/motions.js';
export { leastForceN, randomThing, SHELF } from '../world/things.js';
