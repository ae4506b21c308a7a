export { Bag, type BagMessage, type MessageOptions, type OpenOptions } from './bag/bag.js';
export type { BagTopic } from './bag/part.js';
export { exportCsv, type ExportOptions } from './csv/export-csv.js';
export { recordEpisodes, type EpisodeOptions } from './episodes/record-episodes.js';
export { preparePlayback, type PlayOptions } from './player.js';
export { bagTopics, readBag } from './read-bag.js';
export { recordTopics, type RecordOptions } from './recorder.js';
