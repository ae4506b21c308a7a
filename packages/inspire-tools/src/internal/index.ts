// For taxelkit's own packages and tools. These names change freely.
export * from '../hand-options.js';
export * from '../hand-readings.js';
export * from '../hand-search.js';
export * from '../joint-table.js';
