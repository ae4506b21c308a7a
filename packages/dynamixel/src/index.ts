export { REGISTERS, type Register, type RegisterName } from './control-table.js';
export { DynamixelBus, type Reply, type ServoIdentity } from './dynamixel-bus.js';
export { findModel, MODELS, type ServoModel } from './models.js';
export { SimulatedServoBus } from './sim/simulated-servo-bus.js';
export type { ServoOptions } from './sim/simulated-servo.js';
