// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { DEFAULT_TCP_PORT } from '../hand/link.js';
export { isReadRequest, registerReader } from '../hand/reading.js';
export { BAUD_RATES, planChanges, REACHABILITY_SETTINGS, SETTING_ADDRESSES } from '../hand/settings.js';
export { showsWordPerValue } from '../hand/state-reader.js';
export { ADVICE as SETTINGS_ADVICE } from '../node/hand-services.js';
export { G1_ADDRESSES } from '../node/parameters.js';
