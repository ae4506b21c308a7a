export type {
  DatasetOptions,
  Feature,
  FrameValues,
  ImageFeature,
  NumbersFeature,
} from './dataset/features.js';
export type { Picture, PictureSize } from './images/picture.js';
