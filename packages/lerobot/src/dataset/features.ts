import { TaxelkitError } from '@taxelkit/foundation';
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
  /** The next episode begins a new file once the present one has this size. The default is LeRobot's 100. */
  fileSizeMb?: number;
  /** The default is LeRobot's 1000. */
  filesPerChunk?: number;
}

/** The columns that LeRobot adds to every frame, with their types. */
export const INDEX_COLUMNS = {
  timestamp: 'float32',
  frame_index: 'int64',
  episode_index: 'int64',
  index: 'int64',
  task_index: 'int64',
} as const;

export type FrameIndices = Record<keyof typeof INDEX_COLUMNS, number>;

export function checkOptions({ fps, features }: DatasetOptions): void {
  const refuse = (reason: string): TaxelkitError => new TaxelkitError('BAD_FEATURES', reason);
  if (!Number.isFinite(fps) || fps <= 0) throw refuse(`A dataset cannot have ${fps} frames per second`);
  const keys = new Set(Object.keys(INDEX_COLUMNS));
  for (const feature of features) {
    const { key } = feature;
    if (key === '' || key.includes('/')) throw refuse(`LeRobot does not take "${key}" as a feature's name`);
    if (keys.has(key)) throw refuse(`Two columns are named "${key}"`);
    if (feature.kind === 'numbers' && feature.names.length === 0) throw refuse(`${key} has no numbers`);
    keys.add(key);
  }
}

/** A frame's value for the feature. LeRobot checks nothing when it loads, so this does. */
export function numbersOf(values: FrameValues, { key, names }: NumbersFeature): Float32Array {
  const value = values[key];
  if (!(value instanceof Float32Array) || value.length !== names.length)
    throw new TaxelkitError('BAD_FRAME', `${key} needs ${names.length} numbers in every frame`);
  for (const number of value) {
    if (!Number.isFinite(number)) throw new TaxelkitError('BAD_FRAME', `${key} holds ${number}`);
  }
  return value;
}

export function pictureOf(values: FrameValues, { key, height, width }: ImageFeature): Picture {
  const value = values[key];
  const isPicture = value !== undefined && 'bytes' in value;
  if (isPicture && value.height === height && value.width === width) return value;
  throw new TaxelkitError('BAD_FRAME', `${key} needs a picture of ${width}×${height} in every frame`);
}
