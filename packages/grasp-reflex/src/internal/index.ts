// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { isGripping } from '../controller/guards.js';
export { whyNotGrasp } from '../controller/reflex.js';
export { XELA_TUNING } from '../defaults.js';
export { closureAt, positionAt } from '../grippers/gripper.js';
export { sampleOf } from '../pads/pad-reader.js';
