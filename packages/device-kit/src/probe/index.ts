// What the probes of taxelkit's own devices share. These names change freely.
export * from './asking.js';
export * from './causes.js';
export * from './finding.js';
export * from './place.js';
export * from './probe.js';
export * from './read-only-line.js';
export * from './serial-findings.js';
export * from './start-command.js';
