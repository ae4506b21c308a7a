// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export {
  BAUD_RATES,
  decodeValue,
  GOAL_LIMITS,
  isEeprom,
  isRegisterName,
  storableRange,
  writableRange,
} from '../control-table.js';
export { DEFAULT_BAUD_RATE } from '../dynamixel-bus.js';
export { latencyWarning } from '../latency-timer.js';
export {
  describeHardwareError,
  DRIVE_BITS,
  FIRST_FIRMWARE,
  foldIntoOneTurn,
  homingShift,
  MAX_MULTI_TURN_STEPS,
  MAX_SINGLE_TURN_OFFSET,
  modelName,
  NO_MASTER,
  OPERATING_MODES,
  radiansToSteps,
  STEPS_PER_TURN,
  stepsToRadians,
  TICK_PERIOD_MS,
  truncateToRaw,
  WATCHDOG_UNIT_MS,
  type ModelName,
} from '../models.js';
export { findPackets, INSTRUCTIONS, isReadRequest, MAX_ID } from '../packets.js';
export type { SimulatedServo } from '../sim/simulated-servo.js';
