import type { Image } from '@taxelkit/standard-msgs';
import {
  CHANNELS,
  checkIsPhotograph,
  checkPictureSize,
  damagedPicture,
  type Picture,
  type PictureSize,
  unsupportedPicture,
} from './picture.js';
import { uncompressedPng } from './png.js';
import { BIG_ENDIAN_ENCODINGS, LITTLE_ENDIAN_ENCODINGS, type RawEncoding } from './raw-encodings.js';

type RawPicture = Omit<Image, 'header'>;

const UNFILTERED_ROW = 0;

let scratch = new Uint8Array(0);

/** Memory that is used again for each picture, because getting new memory costs as much as filling it. */
function scratchOf(byteCount: number): Uint8Array {
  if (scratch.length < byteCount) scratch = new Uint8Array(byteCount);
  return scratch.subarray(0, byteCount);
}

function encodingOf({ encoding, is_bigendian }: RawPicture): RawEncoding {
  checkIsPhotograph(encoding);
  const encodings = is_bigendian ? BIG_ENDIAN_ENCODINGS : LITTLE_ENDIAN_ENCODINGS;
  const found = encodings.get(encoding.toLowerCase());
  if (found !== undefined) return found;
  if (/^8uc[34]$/i.test(encoding))
    throw unsupportedPicture(`"${encoding}" does not say which channel is red; publish it as bgr8 or rgb8`);
  throw unsupportedPicture(`its encoding "${encoding}" is none of ${[...encodings.keys()].join(', ')}`);
}

/** The bytes from one row to the next. */
function stepOf({ height, width, step, data }: RawPicture, rowBytes: number): number {
  if (step >= rowBytes && data.length === step * height) return step;
  // Hand-written publishers leave `step` at 0 or give it in pixels. Rows without padding still have only one reading.
  if (step < rowBytes && data.length === rowBytes * height) return rowBytes;
  const expectedBytes = Math.max(step, rowBytes) * height;
  throw damagedPicture(`it has ${data.length} bytes, but ${width}×${height} pixels need ${expectedBytes}`);
}

function inspect(image: RawPicture): { encoding: RawEncoding; rowBytes: number; step: number } {
  const encoding = encodingOf(image);
  checkPictureSize(image);
  const rowBytes = encoding.rowBytes(image.width);
  return { encoding, rowBytes, step: stepOf(image, rowBytes) };
}

/** Makes every check of `pictureOfRaw` without reading the pixels. */
export function sizeOfRaw(image: RawPicture): PictureSize {
  inspect(image);
  return { height: image.height, width: image.width };
}

/** Gives a PNG, so that the pixels stay as they were recorded. */
export function pictureOfRaw(image: RawPicture): Picture {
  const { encoding, rowBytes, step } = inspect(image);
  const { height, width, data } = image;
  const pngRowBytes = 1 + width * CHANNELS;
  const pngRows = scratchOf(height * pngRowBytes);
  for (let row = 0; row < height; row += 1) {
    const source = data.subarray(row * step, row * step + rowBytes);
    const target = pngRows.subarray(row * pngRowBytes + 1, (row + 1) * pngRowBytes);
    pngRows[row * pngRowBytes] = UNFILTERED_ROW;
    encoding.convertRow(source, target);
  }
  return { bytes: uncompressedPng(pngRows, { height, width }), height, width };
}
