import type { CompressedImage } from '@taxelkit/standard-msgs';
import { isTurnedByExif, reencodeAsRgb } from './codec.js';
import { inspectJpeg, isJpeg } from './jpeg.js';
import type { PictureFile } from './picture-file.js';
import {
  checkIsPhotograph,
  checkPictureSize,
  damagedPicture,
  type Picture,
  type PictureSize,
  unsupportedPicture,
} from './picture.js';
import { inspectPng, isPng } from './png.js';

type CompressedPicture = Pick<CompressedImage, 'format' | 'data'>;

/** The bytes decide between JPEG and PNG, because publishers word `format` in many ways. */
function inspectBytes({ format, data }: CompressedPicture): PictureFile {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  if (isJpeg(bytes)) return inspectJpeg(bytes);
  if (isPng(bytes)) return inspectPng(bytes);
  if (bytes.length === 0) throw damagedPicture('it is empty');
  if (/jpe?g|png/i.test(format))
    throw damagedPicture(`its format is "${format}", but it begins as no JPEG or PNG does`);
  throw unsupportedPicture(`its format "${format}" is neither JPEG nor PNG`);
}

function inspect(message: CompressedPicture): PictureFile {
  checkIsPhotograph(message.format);
  const file = inspectBytes(message);
  checkPictureSize(file);
  return file;
}

/** Makes every check that needs no decoding, so it is cheap. */
export function sizeOfCompressed(message: CompressedPicture): PictureSize {
  const { height, width } = inspect(message);
  return { height, width };
}

/** Keeps the bytes if LeRobot would load them as the colour picture that ROS shows, and otherwise encodes them anew. */
export async function pictureOfCompressed(message: CompressedPicture): Promise<Picture> {
  const { container, height, width, isRgb, hasExif } = inspect(message);
  // A view would keep the recording's whole chunk in memory.
  const bytes = new Uint8Array(message.data);
  const isTurned = hasExif && (await isTurnedByExif(bytes));
  if (isRgb && !isTurned) return { bytes, height, width };
  return { bytes: await reencodeAsRgb(bytes, container), height, width };
}
