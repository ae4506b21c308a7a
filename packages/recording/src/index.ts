export { exportCsv, type ExportOptions } from './export-csv.js';
export { preparePlayback, type PlayOptions } from './player.js';
export { bagTopics, readBag, type BagMessage } from './read-bag.js';
export { recordTopics, type RecordOptions } from './recorder.js';
export { createFile, RecordingFile } from './recording-file.js';
