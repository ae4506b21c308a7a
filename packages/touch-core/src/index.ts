export { FrameClock } from './frame-clock.js';
export { PadTracker, type PadReading } from './pad-tracker.js';
export { SENSOR_KINDS, type SensorKind } from './sensor-kinds.js';
export { withFloor } from './with-floor.js';
