// All that needs a real decoder. sharp is loaded on first use, so the rest works where its binary does not.
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import type { default as sharp, Sharp } from 'sharp';
import type { PictureFile } from './picture-file.js';
import { damagedPicture, MAX_PIXELS } from './picture.js';

const JPEG_QUALITY = 95;
/** Many webcams' frames have stray bytes that draw this warning, and their pixels are whole. */
const HARMLESS_WARNING = /extraneous bytes before marker/;

let loading: Promise<typeof sharp> | undefined;

async function loadSharp(): Promise<typeof sharp> {
  try {
    const { default: library } = await import('sharp');
    // Each picture is seen once, and is too small to share among threads.
    library.cache(false);
    library.concurrency(1);
    return library;
  } catch (error) {
    const [reason] = describeError(error).split('\n');
    throw new TaxelkitError(
      'CODEC_MISSING',
      `Pictures need the npm package sharp, which did not load (${reason ?? ''}). Install taxelkit with its optional dependencies, or export without cameras`,
      { cause: error },
    );
  }
}

async function withDecoded<Result>(
  bytes: Uint8Array,
  use: (image: Sharp) => Promise<Result>,
): Promise<Result> {
  loading ??= loadSharp();
  const open = await loading;
  // LeRobot's loader ignores colour profiles too.
  const options = { ignoreIcc: true, limitInputPixels: MAX_PIXELS };
  try {
    return await use(open(bytes, { ...options, failOn: 'warning' })).catch((error: unknown) => {
      if (!HARMLESS_WARNING.test(describeError(error))) throw error;
      return use(open(bytes, { ...options, failOn: 'error' }));
    });
  } catch (error) {
    throw damagedPicture(describeError(error).replaceAll('\n', '; '));
  }
}

function asRgb(image: Sharp): Sharp {
  return image.removeAlpha().toColourspace('srgb');
}

/** Three bytes for each pixel. */
export function decodeRgb(bytes: Uint8Array): Promise<Uint8Array> {
  return withDecoded(bytes, (image) => asRgb(image).raw().toBuffer());
}

/** Encodes a picture anew, with three channels of eight bits and without Exif data. */
export function reencodeAsRgb(bytes: Uint8Array, container: PictureFile['container']): Promise<Uint8Array> {
  return withDecoded(bytes, (image) => {
    if (container === 'png') return asRgb(image).png({ compressionLevel: 1 }).toBuffer();
    return asRgb(image).jpeg({ quality: JPEG_QUALITY, optimiseCoding: false }).toBuffer();
  });
}

export async function isTurnedByExif(bytes: Uint8Array): Promise<boolean> {
  const { orientation = 1 } = await withDecoded(bytes, (image) => image.metadata());
  return orientation !== 1;
}
