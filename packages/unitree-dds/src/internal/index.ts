// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export type { DdsPlainField, DdsStructTopic } from '../dds-type.js';
