export { PadTracker, type PadReading } from './maths/pad-tracker.js';
export { SENSOR_KINDS, type SensorKind } from './maths/sensor-kinds.js';
export { touchProcessorNode } from './node/node.js';
