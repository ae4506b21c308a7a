export type {
  AdaptiveForceGoal,
  AdaptiveForceOptions,
  AdaptiveForceResult,
  AdaptiveForceRound,
} from './force/adaptive-force.js';
export { AdaptiveForce } from './generated/interfaces.js';
export { createBus, RH56Hand, type HandOptions } from './hand/rh56-hand.js';
export { rh56Node } from './node/node.js';
export { RH56_UNITREE_TOPICS } from './node/unitree-topics.js';
export { SimulatedRh56Bus, type SimulatedBusOptions } from './sim/simulated-bus.js';
