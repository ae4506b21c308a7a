export {
  decodeValue,
  EEPROM_END,
  isRegisterName,
  REGISTERS,
  type ControlTable,
  type Register,
  type RegisterName,
} from './control-table.js';
export { DEFAULT_BAUD_RATE, DynamixelBus, type Reply } from './dynamixel-bus.js';
export { latencyWarning } from './latency-timer.js';
export {
  describeHardwareError,
  DRIVE_BITS,
  findModel,
  MODELS,
  OPERATING_MODES,
  radiansToSteps,
  STEPS_PER_TURN,
  stepsToRadians,
  truncateToRaw,
  type ModelName,
  type ServoModel,
} from './models.js';
export { findPackets, INSTRUCTIONS, MAX_ID, type Packet } from './packets.js';
export { SimulatedServoBus } from './sim/simulated-servo-bus.js';
export type { ServoOptions, SimulatedServo } from './sim/simulated-servo.js';
