// The encodings of sensor_msgs/Image that hold a colour or grey view, and how each becomes RGB.
import { CHANNELS } from './picture.js';

export interface RawEncoding {
  rowBytes(width: number): number;
  /** Fills `rgb`, which has three bytes for each pixel of the row. */
  convertRow(row: Uint8Array, rgb: Uint8Array): void;
}

/** An encoding in which each colour is one byte of the pixel, at the given offset. */
function interleaved(pixelBytes: number, red: number, green: number, blue: number): RawEncoding {
  return {
    rowBytes: (width) => width * pixelBytes,
    convertRow(row, rgb) {
      let source = 0;
      for (let target = 0; target < rgb.length; target += CHANNELS) {
        rgb[target] = row[source + red] as number;
        rgb[target + 1] = row[source + green] as number;
        rgb[target + 2] = row[source + blue] as number;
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
        const brightness = 1.164 * Math.max(0, (row[pixel * 2 + firstBrightness] as number) - 16);
        const u = (row[pair + firstU] as number) - 128;
        const v = (row[pair + firstU + 2] as number) - 128;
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

/** The commonest encoding has its own loop, which is faster than `interleaved`. */
const BGR8: RawEncoding = {
  rowBytes: (width) => width * CHANNELS,
  convertRow(row, rgb) {
    rgb.set(row);
    const { length } = rgb;
    for (let offset = 0; offset < length; offset += 3) {
      rgb[offset] = row[offset + 2] as number;
      rgb[offset + 2] = row[offset] as number;
    }
  },
};

/** Of 16 bits, the high byte is kept. `high` is its offset. */
function encodingsByName(high: number): ReadonlyMap<string, RawEncoding> {
  return new Map([
    ['rgb8', RGB8],
    ['bgr8', BGR8],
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
