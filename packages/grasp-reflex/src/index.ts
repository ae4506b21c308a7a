export { INITIAL_STATE, stepReflex } from './controller/reflex.js';
export type { GraspPhase, PadSample, ReflexEvent, ReflexSettings, ReflexState } from './controller/types.js';
export { graspReflexNode } from './node/node.js';
