// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export type { PadFrame } from '../pads/pad-frames.js';
export { DEFAULT_FLOORS, MAX_FLOORS, PadTable, type XelaFloors } from '../pads/pad-table.js';
export type { Pad } from '../pads/pad.js';
export { TAXEL_TYPE_NAMES, taxelReaderFor, type TaxelReader } from '../pads/taxel-types.js';
export { xelaFrames } from '../pads/xela-frames.js';
