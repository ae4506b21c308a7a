// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { CueMeter, type MeasuredCues } from '../slip/cue-meter.js';
export { SlipAlarm } from '../slip/slip-alarm.js';
export { SLIP_MODEL, type SlipModel } from '../slip/slip-model.js';
