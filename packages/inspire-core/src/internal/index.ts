// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { handCommands } from '../hand-commands.js';
export { checkedValues, LEAVE_ALONE, requireRestingForces } from '../joint-values.js';
export { describeFaults } from '../joints/faults.js';
export { JOINT_COUNT, RAW_OPEN } from '../joints/joints.js';
export { handHealth, type HandCondition } from '../keeper/hand-health.js';
export { HandKeeper } from '../keeper/hand-keeper.js';
export type { HandWishes } from '../keeper/hand-port.js';
export {
  fingerForceLimitSchema,
  fingerSpeedSchema,
  keepLimits,
  type LimitParameters,
} from '../keeper/keep-limits.js';
export { decodeGroup, encodeValues, GROUPS, SWITCHES, writtenRuns, type GroupName } from '../registers.js';
export { handIdSchema, MAX_HAND_ID, requireHandId, simObjectAngleSchema } from '../settings-schemas.js';
export {
  contactDepth,
  RH56_FINGER,
  SimulatedFinger,
  type FingerModel,
  type GraspedObject,
} from '../simulated-finger.js';
export { SimulatedHand } from '../simulated-hand.js';
export type { HandTraitOptions } from '../simulated-traits.js';
