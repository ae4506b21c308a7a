export {
  BAUD_RATES,
  decodeValue,
  EEPROM_END,
  GOAL_LIMITS,
  isEeprom,
  isRegisterName,
  REGISTERS,
  storableRange,
  writableRange,
  type ControlTable,
  type Register,
  type RegisterName,
} from './control-table.js';
export { DEFAULT_BAUD_RATE, DynamixelBus, type Reply, type ServoIdentity } from './dynamixel-bus.js';
export { latencyWarning, readLatencyTimer } from './latency-timer.js';
export {
  describeHardwareError,
  DRIVE_BITS,
  findModel,
  FIRST_FIRMWARE,
  foldIntoOneTurn,
  homingShift,
  MAX_MULTI_TURN_STEPS,
  MAX_SINGLE_TURN_OFFSET,
  modelName,
  MODELS,
  NO_MASTER,
  OPERATING_MODES,
  radiansToSteps,
  STEPS_PER_TURN,
  stepsToRadians,
  TICK_PERIOD_MS,
  truncateToRaw,
  WATCHDOG_UNIT_MS,
  type ModelName,
  type ServoModel,
} from './models.js';
export { findPackets, INSTRUCTIONS, isReadRequest, MAX_ID, type Packet } from './packets.js';
export { SimulatedServoBus } from './sim/simulated-servo-bus.js';
export type { ServoOptions, SimulatedServo } from './sim/simulated-servo.js';
