export { handCommands } from './hand-commands.js';
export * from './joints/index.js';
export { handHealth } from './keeper/hand-health.js';
export { HandKeeper, type KeeperSupervision } from './keeper/hand-keeper.js';
export type { HandPort, HandWishes } from './keeper/hand-port.js';
export {
  fingerForceLimitSchema,
  fingerSpeedSchema,
  keepLimits,
  type LimitParameters,
} from './keeper/keep-limits.js';
export { checkedValues, LEAVE_ALONE, requireRestingForces } from './joint-values.js';
export {
  decodeGroup,
  encodeValues,
  GROUPS,
  SWITCHES,
  writtenRuns,
  type GroupName,
  type RegisterGroup,
} from './registers.js';
export {
  contactDepth,
  RH56_FINGER,
  SimulatedFinger,
  type FingerModel,
  type GraspedObject,
} from './simulated-finger.js';
export { handIdSchema, MAX_HAND_ID, requireHandId, simObjectAngleSchema } from './settings-schemas.js';
export { SimulatedHand } from './simulated-hand.js';
export type { FingerTraits, HandTraitOptions, TraitRange, TraitRanges } from './simulated-traits.js';
