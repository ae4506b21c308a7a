import type { MessageType } from '@taxelkit/ros-interfaces';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { CompressedImage, Image } from '@taxelkit/standard-msgs';
import { pictureOfCompressed, sizeOfCompressed } from '../../images/compressed-picture.js';
import { checkIsPhotograph, type PictureSize } from '../../images/picture.js';
import { pictureOfRaw, sizeOfRaw } from '../../images/raw-picture.js';
import { decodedAs, type Reading, type StreamKind } from './stream-kind.js';

/** A depth image beside a colour one is no fault of the episode, so its topic is only left out. */
function isPhotograph(encoding: string): boolean {
  try {
    checkIsPhotograph(encoding);
    return true;
  } catch {
    return false;
  }
}

function pictureReading({ height, width }: PictureSize): Reading {
  return {
    part: 'the picture',
    shape: `${width}x${height} pixels`,
    values: [],
    pictureSize: { height, width },
  };
}

const compressedImages: StreamKind = {
  role: 'camera',
  ...decodedAs(CompressedImage, (image) =>
    isPhotograph(image.format) ? [pictureReading(sizeOfCompressed(image))] : [],
  ),
  toPicture: (recorded, cdr) =>
    pictureOfCompressed(codecFor(recorded as MessageType<CompressedImage>).decode(cdr)),
};

const rawImages: StreamKind = {
  role: 'camera',
  ...decodedAs(Image, (image) => (isPhotograph(image.encoding) ? [pictureReading(sizeOfRaw(image))] : [])),
  toPicture: (recorded, cdr) => pictureOfRaw(codecFor(recorded as MessageType<Image>).decode(cdr)),
};

export const CAMERA_KINDS = [compressedImages, rawImages];
