import { TaxelkitError } from '@taxelkit/foundation';

export interface PictureSize {
  height: number;
  width: number;
}

/** A picture as a dataset stores it. */
export interface Picture extends PictureSize {
  /** A JPEG or PNG file with three channels of eight bits. */
  bytes: Uint8Array;
}

/** Above an 8K camera's 33 million. */
export const MAX_PIXELS = 40_000_000;
export const CHANNELS = 3;

export function damagedPicture(reason: string): TaxelkitError {
  return new TaxelkitError('BAD_PICTURE', `The picture is damaged: ${reason}`);
}

export function unsupportedPicture(reason: string): TaxelkitError {
  return new TaxelkitError('UNSUPPORTED_PICTURE', `The picture cannot be stored: ${reason}`);
}

export function checkPictureSize({ height, width }: PictureSize): void {
  if (height === 0 || width === 0) throw damagedPicture(`its size is ${width}×${height}`);
  if (height * width > MAX_PIXELS)
    throw unsupportedPicture(`${width}×${height} is over the limit of ${MAX_PIXELS} pixels`);
}

/** Refuses what is not a colour or grey view. It takes an Image's `encoding` or a CompressedImage's `format`. */
export function checkIsPhotograph(encoding: string): void {
  if (/depth|16[us]c1|32[fs]c1|64fc1|mono16/i.test(encoding))
    throw unsupportedPicture(`"${encoding}" holds depth or other measurements, which eight bits would lose`);
  if (/^bayer/i.test(encoding))
    throw unsupportedPicture(`"${encoding}" is a sensor's mosaic; record the colour topic of image_proc`);
}
