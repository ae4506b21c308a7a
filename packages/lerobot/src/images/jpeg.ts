import type { PictureFile } from './picture-file.js';
import { CHANNELS, damagedPicture, unsupportedPicture } from './picture.js';

const MARKER_PREFIX = 0xff;
const START_OF_IMAGE = 0xd8;
const START_OF_SCAN = 0xda;
const EXIF = 0xe1;
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);
/** The frame headers of baseline, extended and progressive JPEG. Loaders do not all read the other kinds. */
const FRAME_HEADERS = [0xc0, 0xc1, 0xc2];
const FRAME_HEADER_BYTES = 6;

export function isJpeg(bytes: Buffer): boolean {
  return bytes[0] === MARKER_PREFIX && bytes[1] === START_OF_IMAGE;
}

/** The content of each segment before the pixels, by its marker. Throws if the file is cut short. */
function readSegments(bytes: Buffer): Map<number, Buffer> {
  const segments = new Map<number, Buffer>();
  let offset = 2;
  while (!segments.has(START_OF_SCAN)) {
    // Some webcams leave stray bytes between segments, and any number of prefixes may precede a marker.
    offset = bytes.indexOf(MARKER_PREFIX, offset);
    if (offset < 0 || offset + 4 > bytes.length) throw damagedPicture('the JPEG ends within its header');
    const marker = bytes.readUInt8(offset + 1);
    if (marker === MARKER_PREFIX || marker === 0) {
      offset += 1;
      continue;
    }
    const end = offset + 2 + bytes.readUInt16BE(offset + 2);
    segments.set(marker, bytes.subarray(offset + 4, end));
    offset = end;
  }
  // The marker is searched for, because cameras pad their frames after it.
  if (!bytes.includes(END_OF_IMAGE, offset)) throw damagedPicture('the JPEG is cut short');
  return segments;
}

export function inspectJpeg(bytes: Buffer): PictureFile {
  const segments = readSegments(bytes);
  const header = FRAME_HEADERS.map((marker) => segments.get(marker)).find(Boolean);
  if (header === undefined) throw unsupportedPicture('the JPEG is neither baseline nor progressive');
  if (header.length < FRAME_HEADER_BYTES) throw damagedPicture('the JPEG does not state its size');
  const bitsPerChannel = header.readUInt8(0);
  if (bitsPerChannel !== 8) throw unsupportedPicture(`the JPEG has ${bitsPerChannel} bits in each channel`);
  return {
    container: 'jpeg',
    height: header.readUInt16BE(1),
    width: header.readUInt16BE(3),
    isRgb: header.readUInt8(5) === CHANNELS,
    hasExif: segments.has(EXIF),
  };
}
