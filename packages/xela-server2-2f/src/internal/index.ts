// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { DEFAULT_FRAME_IDS_PATH } from '../node.js';
