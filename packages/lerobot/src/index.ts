export type {
  DatasetOptions,
  Feature,
  FrameValues,
  ImageFeature,
  NumbersFeature,
} from './dataset/features.js';
export type { Picture, PictureSize } from './images/picture.js';
export { DatasetWriter } from './dataset/dataset-writer.js';
export { pictureOfCompressed, sizeOfCompressed } from './images/compressed-picture.js';
export { pictureOfRaw, sizeOfRaw } from './images/raw-picture.js';
export { exportLerobot, type ExportResult } from './episodes/export-lerobot.js';
export type { LerobotOptions, TopicOptions } from './episodes/options.js';
