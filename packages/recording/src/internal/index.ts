// For taxelkit's own packages and tools. These names change freely.
export * from '../index.js';
export { findRecordings } from '../bag/find-recordings.js';
export { looksLikeBag } from '../bag/looks-like-bag.js';
export { cellText } from '../csv/columns.js';
export { requireTopics } from '../read-bag.js';
export { createFile, RecordingFile } from '../recording-file.js';
