// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { isReadRequest } from '../hand/reading.js';
