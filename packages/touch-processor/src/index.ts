export { PadTracker, SENSOR_KINDS, type PadReading, type SensorKind } from '@taxelkit/touch-core';
export { touchProcessorNode } from './node/node.js';
export type { PadFrame, TaxelMessage } from './pads/pad-frames.js';
export { DEFAULT_FLOORS, MAX_FLOORS, PadTable, type XelaFloors } from './pads/pad-table.js';
export type { Pad } from './pads/pad.js';
export { TAXEL_TYPE_NAMES, taxelReaderFor, type TaxelReader } from './pads/taxel-types.js';
export { xelaFrames } from './pads/xela-frames.js';
