export { PadTracker, SENSOR_KINDS, type PadReading } from '@taxelkit/touch-core';
export { touchProcessorNode } from './node/node.js';
