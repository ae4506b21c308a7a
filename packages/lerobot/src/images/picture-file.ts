import type { PictureSize } from './picture.js';

/** What a JPEG or PNG file says of itself, read without decoding it. */
export interface PictureFile extends PictureSize {
  container: 'jpeg' | 'png';
  /** It has three channels of eight bits. */
  isRgb: boolean;
  /** Exif data can tell a loader to turn the picture. */
  hasExif: boolean;
}
