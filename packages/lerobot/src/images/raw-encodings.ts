// The encodings of sensor_msgs/Image that hold a colour or grey view, and how each becomes RGB.
import { CHANNELS } from './picture.js';

export interface RawEncoding {
  rowBytes(width: number): number;
  /** Fills `rgb`, which has three bytes for each pixel of the row. */
  convertRow(row: Uint8Array, rgb: Uint8Array): void;
}

/** Reads the byte at an index that the checked length of the row guarantees. */
function byteAt(row: Uint8Array, index: number): number {
  return row[index] as number;
}

/** An encoding in which each colour is one byte of the pixel, at the given offset. */
function interleaved(pixelBytes: number, red: number, green: number, blue: number): RawEncoding {
  return {
    rowBytes: (width) => width * pixelBytes,
    convertRow(row, rgb) {
      let source = 0;
      for (let target = 0; target < rgb.length; target += CHANNELS) {
        rgb[target] = byteAt(row, source + red);
        rgb[target + 1] = byteAt(row, source + green);
        rgb[target + 2] = byteAt(row, source + blue);
        source += pixelBytes;
      }
    },
  };
}

/** Two pixels share four bytes: a brightness each, and one U and V. The factors are BT.601's, as in OpenCV. */
function yuv422(firstBrightness: number, firstU: number): RawEncoding {
  return {
    rowBytes: (width) => Math.ceil(width / 2) * 4,
    convertRow(row, rgb) {
      const clamped = new Uint8ClampedArray(rgb.buffer, rgb.byteOffset, rgb.length);
      for (let pixel = 0; pixel * CHANNELS < rgb.length; pixel += 1) {
        const pair = (pixel >> 1) * 4;
        const brightness = 1.164 * Math.max(0, byteAt(row, pixel * 2 + firstBrightness) - 16);
        const u = byteAt(row, pair + firstU) - 128;
        const v = byteAt(row, pair + firstU + 2) - 128;
        clamped[pixel * CHANNELS] = brightness + 1.596 * v;
        clamped[pixel * CHANNELS + 1] = brightness - 0.391 * u - 0.813 * v;
        clamped[pixel * CHANNELS + 2] = brightness + 2.018 * u;
      }
    },
  };
}

const RGB8: RawEncoding = {
  rowBytes: (width) => width * CHANNELS,
  convertRow(row, rgb) {
    rgb.set(row);
  },
};

/** Of 16 bits, the high byte is kept. `high` is its offset. */
function encodingsByName(high: number): ReadonlyMap<string, RawEncoding> {
  return new Map([
    ['rgb8', RGB8],
    ['bgr8', interleaved(3, 2, 1, 0)],
    ['rgba8', interleaved(4, 0, 1, 2)],
    ['bgra8', interleaved(4, 2, 1, 0)],
    ['mono8', interleaved(1, 0, 0, 0)],
    ['8uc1', interleaved(1, 0, 0, 0)],
    ['rgb16', interleaved(6, high, high + 2, high + 4)],
    ['bgr16', interleaved(6, high + 4, high + 2, high)],
    ['rgba16', interleaved(8, high, high + 2, high + 4)],
    ['bgra16', interleaved(8, high + 4, high + 2, high)],
    ['yuv422', yuv422(1, 0)],
    ['uyvy', yuv422(1, 0)],
    ['yuv422_yuy2', yuv422(0, 1)],
    ['yuyv', yuv422(0, 1)],
  ]);
}

export const BIG_ENDIAN_ENCODINGS = encodingsByName(0);
export const LITTLE_ENDIAN_ENCODINGS = encodingsByName(1);
