import sharp from 'sharp';
import { pictureOfCompressed, sizeOfCompressed } from './compressed-picture.js';
import { pictureOfRaw, sizeOfRaw } from './raw-picture.js';

const withCode = (code) => expect.objectContaining({ code });
const orange = (channels = 3) =>
  sharp({ create: { width: 32, height: 16, channels, background: { r: 200, g: 100, b: 20, alpha: 0.5 } } });

async function decoded({ bytes }) {
  const { channels, depth, orientation } = await sharp(bytes).metadata();
  expect({ channels, depth, orientation }).toEqual({ channels: 3, depth: 'uchar', orientation: undefined });
  return [...(await sharp(bytes).raw().toBuffer())];
}

describe('a compressed picture', () => {
  it.each([
    ['jpeg', () => orange().jpeg()],
    ['rgb8; jpeg compressed bgr8', () => orange().jpeg({ progressive: true })],
    ['bgr8; png compressed bgr8', () => orange().png()],
    ['', () => orange().jpeg()],
  ])('in the format "%s" is kept byte for byte', async (format, encode) => {
    const data = await encode().toBuffer();
    const picture = await pictureOfCompressed({ format, data });
    expect(picture).toEqual({ bytes: new Uint8Array(data), height: 16, width: 32 });
  });

  it('may be padded after its end', async () => {
    const data = Buffer.concat([await orange().jpeg().toBuffer(), Buffer.alloc(100)]);
    expect(sizeOfCompressed({ format: 'jpeg', data })).toEqual({ height: 16, width: 32 });
  });

  const grey = () =>
    sharp(Buffer.alloc(512, 90), { raw: { width: 32, height: 16, channels: 1 } }).toColourspace('b-w');
  it.each([
    ['a grey JPEG', () => grey().jpeg(), [90, 90, 90]],
    ['a grey PNG', () => grey().png(), [90, 90, 90]],
    ['a PNG with alpha', () => orange(4).png(), [200, 100, 20]],
    ['a PNG with a palette', () => orange().png({ palette: true }), [200, 100, 20]],
    ['a PNG of 16 bits', () => orange().toColourspace('rgb16').png(), [200, 100, 20]],
    [
      'a JPEG that Exif turns',
      () => orange().withMetadata({ orientation: 6 }).jpeg({ quality: 95 }),
      [200, 100, 20],
    ],
  ])('is mended if it is %s', async (_, encode, colour) => {
    const picture = await pictureOfCompressed({ format: '', data: await encode().toBuffer() });
    const pixels = await decoded(picture);
    expect(await sharp(picture.bytes).metadata()).toMatchObject({ height: 16, width: 32 });
    for (const [channel, level] of colour.entries())
      expect(Math.abs(pixels[channel] - level)).toBeLessThan(3);
  });

  it.each(['jpeg', 'png'])('is damaged wherever its %s is cut', async (format) => {
    const data = await orange().toFormat(format).toBuffer();
    for (let length = 0; length < data.length; length += 1)
      expect(() => sizeOfCompressed({ format, data: data.subarray(0, length) })).toThrow(
        withCode('BAD_PICTURE'),
      );
  });

  it('is damaged if a byte of its PNG has changed', async () => {
    const data = await orange().png().toBuffer();
    data[data.length - 20] ^= 1;
    expect(() => sizeOfCompressed({ format: 'png', data })).toThrow(withCode('BAD_PICTURE'));
  });

  it.each([
    ['16UC1; compressedDepth png', () => orange().png().toBuffer()],
    ['bayer_rggb8; jpeg compressed ', () => grey().jpeg().toBuffer()],
    ['png', () => grey().toColourspace('grey16').png().toBuffer()],
    ['h264', () => Buffer.from([0, 0, 0, 1, 0x67])],
  ])('is refused if "%s" holds no colour view', async (format, encode) => {
    const data = await encode();
    expect(() => sizeOfCompressed({ format, data })).toThrow(withCode('UNSUPPORTED_PICTURE'));
  });

  it('is refused if it claims a huge size', async () => {
    const data = await orange().jpeg().toBuffer();
    const sizeOffset = data.indexOf(Buffer.from([0xff, 0xc0])) + 5;
    data.fill(0xf0, sizeOffset, sizeOffset + 4);
    expect(() => sizeOfCompressed({ format: 'jpeg', data })).toThrow(withCode('UNSUPPORTED_PICTURE'));
  });
});

describe('a raw picture', () => {
  const image = (encoding, bytes, more = {}) => ({
    encoding,
    height: 2,
    width: 1,
    step: bytes.length / 2,
    is_bigendian: 0,
    data: Uint8Array.from(bytes),
    ...more,
  });

  it.each([
    ['rgb8', [1, 2, 3, 4, 5, 6], {}],
    ['bgr8', [3, 2, 1, 6, 5, 4], {}],
    ['BGR8', [3, 2, 1, /* padding */ 9, 6, 5, 4, /* padding */ 9], {}],
    ['rgb8', [1, 2, 3, 4, 5, 6], { step: 0 }],
    ['rgba8', [1, 2, 3, 0, 4, 5, 6, 255], {}],
    ['bgra8', [3, 2, 1, 0, 6, 5, 4, 255], {}],
    ['rgb16', [9, 1, 9, 2, 9, 3, 9, 4, 9, 5, 9, 6], {}],
    ['bgr16', [3, 9, 2, 9, 1, 9, 6, 9, 5, 9, 4, 9], { is_bigendian: 1 }],
  ])('in %s as %j keeps its colours exactly', async (encoding, bytes, more) => {
    expect(await decoded(pictureOfRaw(image(encoding, bytes, more)))).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('in mono8 gets three equal channels', async () => {
    expect(await decoded(pictureOfRaw(image('mono8', [7, 8])))).toEqual([7, 7, 7, 8, 8, 8]);
  });

  // In BT.601, red is Y 81, U 90, V 240. Black is Y 16 and white Y 235, with U and V at 128.
  it.each([
    ['yuv422', [90, 81, 240, 81, 128, 16, 128, 235]],
    ['yuv422_yuy2', [81, 90, 81, 240, 16, 128, 235, 128]],
  ])('in %s becomes RGB', async (encoding, bytes) => {
    const pixels = await decoded(pictureOfRaw(image(encoding, bytes, { width: 2 })));
    expect(pixels).toEqual([254, 0, 0, 254, 0, 0, 0, 0, 0, 255, 255, 255]);
  });

  it.each(['16UC1', '32FC1', 'mono16', 'bayer_rggb8', '8UC3', 'nv21'])('in %s is refused', (encoding) => {
    expect(() => sizeOfRaw(image(encoding, [0, 0, 0, 0, 0, 0]))).toThrow(withCode('UNSUPPORTED_PICTURE'));
  });

  it.each([{ height: 3 }, { height: 1 }, { width: 2 }, { width: 0 }])('is damaged with %j', (size) => {
    expect(() => sizeOfRaw(image('rgb8', [1, 2, 3, 4, 5, 6], size))).toThrow(withCode('BAD_PICTURE'));
  });
});
