// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export * from '../description/find-channel.js';
export * from '../description/gripper.js';
export type * from '../description/pads.js';
