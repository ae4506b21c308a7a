// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { DEFAULT_BAUD_RATE, ID_ADDRESS, MAX_READ_BYTES } from '../hand/frames.js';
export { isReadRequest, registerReader } from '../hand/reading.js';
