import type { Picture, PictureSize } from '../images/picture.js';

export interface NumbersFeature {
  key: string;
  kind: 'numbers';
  /** One name for each number. */
  names: readonly string[];
}

export interface ImageFeature extends PictureSize {
  key: string;
  kind: 'image';
}

/** One column of a dataset, such as `observation.state`. */
export type Feature = NumbersFeature | ImageFeature;

/** One frame: a value for each feature's key. */
export type FrameValues = Readonly<Record<string, Float32Array | Picture>>;

export interface DatasetOptions {
  fps: number;
  robotType: string | null;
  features: readonly Feature[];
}
