const HEADER_BYTES = 4;
/** The header's second byte names the encoding. Odd ones are little-endian, and those above this are XCDR2. */
const LAST_XCDR1_KIND = 3;

/** Reads CDR in place, where building a message's objects would be the largest cost. */
export class CdrCursor {
  readonly view: DataView;
  readonly #bytes: Buffer;
  readonly #isLittleEndian: boolean;
  readonly #maxAlignment: number;
  #offset = HEADER_BYTES;

  /** True for little-endian XCDR1, which is what ROS 2 sends. A caller may then read `view` as little-endian. */
  static canRead(cdr: Uint8Array): boolean {
    return cdr[0] === 0 && cdr[1] === 1;
  }

  constructor(cdr: Uint8Array) {
    this.#bytes = Buffer.from(cdr.buffer, cdr.byteOffset, cdr.length);
    this.view = new DataView(cdr.buffer, cdr.byteOffset, cdr.length);
    const kind = cdr.at(1) ?? 0;
    this.#isLittleEndian = kind % 2 === 1;
    this.#maxAlignment = kind > LAST_XCDR1_KIND ? 4 : 8;
  }

  get offset(): number {
    return this.#offset;
  }

  /** Steps over `count` values of this size, and returns the offset of the first. */
  take(size: number, count = 1): number {
    if (count === 0) return this.#offset;
    // A value starts at a multiple of its size, counted from the end of the header.
    const padding = (HEADER_BYTES - this.#offset) & (Math.min(size, this.#maxAlignment) - 1);
    this.requireBytes(padding + size * count);
    const start = this.#offset + padding;
    this.#offset = start + size * count;
    return start;
  }

  requireBytes(count: number): void {
    if (this.#offset + count > this.#bytes.length) throw new RangeError('The message is cut short');
  }

  uint32(): number {
    return this.view.getUint32(this.take(4), this.#isLittleEndian);
  }

  string(): string {
    const length = this.uint32();
    // The length counts the closing NUL.
    return this.textAt(this.take(1, length), length - 1);
  }

  textAt(offset: number, byteCount: number): string {
    return this.#bytes.toString('utf8', offset, offset + byteCount);
  }

  /** `type` is that of a number or a bool in a message definition. */
  numberAt(type: string, offset: number): number | bigint | boolean {
    const { view } = this;
    const isLittleEndian = this.#isLittleEndian;
    if (type === 'float32') return view.getFloat32(offset, isLittleEndian);
    if (type === 'float64') return view.getFloat64(offset, isLittleEndian);
    if (type === 'uint16') return view.getUint16(offset, isLittleEndian);
    if (type === 'int16') return view.getInt16(offset, isLittleEndian);
    if (type === 'uint32') return view.getUint32(offset, isLittleEndian);
    if (type === 'int32') return view.getInt32(offset, isLittleEndian);
    if (type === 'uint64') return view.getBigUint64(offset, isLittleEndian);
    if (type === 'int64') return view.getBigInt64(offset, isLittleEndian);
    if (type === 'uint8') return view.getUint8(offset);
    if (type === 'int8') return view.getInt8(offset);
    return view.getUint8(offset) !== 0;
  }
}
