// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { ARM_MODEL_NAMES } from '../config/arm-models.js';
