export { INITIAL_STATE, stepReflex, whyNotGrasp } from './controller/reflex.js';
export type {
  Closure,
  GraspPhase,
  PadSample,
  ReflexEvent,
  ReflexSettings,
  ReflexState,
} from './controller/types.js';
export { graspReflexNode } from './node/node.js';
