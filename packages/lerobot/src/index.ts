export type { DatasetOptions, Feature, FrameValues } from './dataset/features.js';
export type { Picture, PictureSize } from './images/picture.js';
export { DatasetWriter } from './dataset/dataset-writer.js';
export { pictureOfCompressed } from './images/compressed-picture.js';
export { pictureOfRaw } from './images/raw-picture.js';
export { exportLerobot, type ExportResult } from './episodes/export-lerobot.js';
export type { LerobotOptions } from './episodes/options.js';
