export { isGripping } from './controller/guards.js';
export { INITIAL_STATE, stepReflex, whyNotGrasp } from './controller/reflex.js';
export type {
  Closure,
  GraspPhase,
  PadSample,
  ReflexEvent,
  ReflexSettings,
  ReflexState,
} from './controller/types.js';
export { XELA_TUNING } from './defaults.js';
export { closureAt, positionAt, type Travel } from './grippers/gripper.js';
export { graspReflexNode } from './node/node.js';
export { sampleOf } from './pads/pad-reader.js';
