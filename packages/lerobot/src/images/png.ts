import { crc32, deflateSync } from 'node:zlib';
import type { PictureFile } from './picture-file.js';
import { damagedPicture, type PictureSize, unsupportedPicture } from './picture.js';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const HEADER_BYTES = 13;
/** A chunk's length, name and checksum. */
const CHUNK_FRAME_BYTES = 12;
const GREY = 0;
const RGB = 2;

export function isPng(bytes: Buffer): boolean {
  return SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length));
}

/** The content of each chunk, by its name. Throws if the file is cut short or a checksum is wrong. */
function readChunks(bytes: Buffer): Map<string, Buffer> {
  const chunks = new Map<string, Buffer>();
  let offset = SIGNATURE.length;
  while (!chunks.has('IEND')) {
    if (offset + CHUNK_FRAME_BYTES > bytes.length) throw damagedPicture('the PNG is cut short');
    const end = offset + CHUNK_FRAME_BYTES + bytes.readUInt32BE(offset);
    if (end > bytes.length) throw damagedPicture('the PNG is cut short');
    const nameAndContent = bytes.subarray(offset + 4, end - 4);
    if (crc32(nameAndContent) !== bytes.readUInt32BE(end - 4))
      throw damagedPicture('a checksum in the PNG is wrong');
    chunks.set(nameAndContent.toString('latin1', 0, 4), nameAndContent.subarray(4));
    offset = end;
  }
  return chunks;
}

export function inspectPng(bytes: Buffer): PictureFile {
  const chunks = readChunks(bytes);
  const header = chunks.get('IHDR');
  if (header?.length !== HEADER_BYTES || !chunks.has('IDAT'))
    throw damagedPicture('the PNG lacks its header or its pixels');
  const bitsPerChannel = header.readUInt8(8);
  const colourType = header.readUInt8(9);
  if (colourType === GREY && bitsPerChannel === 16)
    throw unsupportedPicture(
      'a grey PNG of 16 bits holds depth or other measurements, which eight bits would lose',
    );
  return {
    container: 'png',
    width: header.readUInt32BE(0),
    height: header.readUInt32BE(4),
    isRgb: colourType === RGB && bitsPerChannel === 8,
    hasExif: chunks.has('eXIf'),
  };
}

function chunkParts(name: string, content: Buffer): Buffer[] {
  const start = Buffer.alloc(8);
  start.writeUInt32BE(content.length);
  start.write(name, 4, 'latin1');
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(content.length === 0 ? crc32(name) : crc32(content, crc32(name)));
  return [start, content, checksum];
}

/**
 * Wraps RGB rows in a PNG. Each row begins with a zero byte, which means "not filtered".
 * The rows are not compressed: that would take about as long as the camera took to send them.
 */
export function uncompressedPng(rows: Uint8Array, { height, width }: PictureSize): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.writeUInt8(8, 8);
  header.writeUInt8(RGB, 9);
  // With room for all of the output, zlib does not make it in small pieces.
  const pixels = deflateSync(rows, { level: 0, chunkSize: rows.length + 1024 });
  return Buffer.concat([
    SIGNATURE,
    ...chunkParts('IHDR', header),
    ...chunkParts('IDAT', pixels),
    ...chunkParts('IEND', Buffer.alloc(0)),
  ]);
}
