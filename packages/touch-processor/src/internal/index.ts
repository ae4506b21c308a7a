// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { DEFAULT_FLOORS, MAX_FLOORS, PadTable, type XelaFloors } from '../pads/pad-table.js';
export type { Pad } from '../pads/pad.js';
