// What taxelkit's own commands share. These names change freely.
export * from './option-values.js';
export * from './run-tool.js';
export * from './serve-simulator.js';
export * from './terminal.js';
export * from './with-traffic-log.js';
