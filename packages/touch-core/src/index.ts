export { FrameClock } from './frame-clock.js';
export { PadTracker, type PadReading } from './pad-tracker.js';
export { SENSOR_KINDS, type SensorKind } from './sensor-kinds.js';
export { CueMeter, type MeasuredCues } from './slip/cue-meter.js';
export { SlipAlarm } from './slip/slip-alarm.js';
export { SLIP_MODEL, type SlipCues, type SlipModel } from './slip/slip-model.js';
export { withFloor } from './with-floor.js';
