// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { loadScenario } from '../contact/scenario.js';
export { TouchedSkin } from '../contact/touched-skin.js';
export { loadReference } from '../reference.js';
