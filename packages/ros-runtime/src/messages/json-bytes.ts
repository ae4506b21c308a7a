const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;
const TILDE = 0x7e;
const MINUS = 0x2d;
const ZERO = 0x30;
/** A sign and the ten digits of a 32-bit integer. */
const MAX_INTEGER_BYTES = 11;

/** Each text is finished before the next begins, so they can all start in the same room. */
const SCRATCH = Buffer.allocUnsafe(128 * 1024);

/** Builds one JSON text as bytes. Making and joining a thousand small strings was most of a message's cost. */
export class JsonBytes {
  #bytes = SCRATCH;
  #length = 0;

  /** For a few ASCII characters, which a loop copies faster than a call into Node. */
  ascii(text: string): void {
    const bytes = this.#withRoom(text.length);
    const start = this.#length;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    this.#length += text.length;
  }

  text(text: string): void {
    const bytes = this.#withRoom(Buffer.byteLength(text));
    this.#length += bytes.write(text, this.#length);
  }

  /** For up to 32 bits, with or without a sign. */
  integer(value: number): void {
    const bytes = this.#withRoom(MAX_INTEGER_BYTES);
    if (value < 0) {
      bytes[this.#length] = MINUS;
      this.#length += 1;
    }
    let rest = Math.abs(value);
    let digitCount = 1;
    for (let limit = 10; limit <= rest; limit *= 10) digitCount += 1;
    for (let place = digitCount - 1; place >= 0; place--) {
      const tens = (rest / 10) | 0;
      bytes[this.#length + place] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.#length += digitCount;
  }

  /** NaN and the infinities become null. */
  float(value: number): void {
    this.ascii(Number.isFinite(value) ? String(value) : 'null');
  }

  /** Writes `count` bytes of UTF-8 as a JSON string. */
  quoted(source: DataView, start: number, count: number): void {
    const bytes = this.#withRoom(count + 2);
    const textStart = this.#length + 1;
    for (let index = 0; index < count; index++) {
      const byte = source.getUint8(start + index);
      const isPlain = byte >= SPACE && byte <= TILDE && byte !== QUOTE && byte !== BACKSLASH;
      if (!isPlain) {
        const text = Buffer.from(source.buffer, source.byteOffset + start, count).toString();
        this.text(JSON.stringify(text));
        return;
      }
      bytes[textStart + index] = byte;
    }
    bytes[this.#length] = QUOTE;
    bytes[textStart + count] = QUOTE;
    this.#length += count + 2;
  }

  toString(): string {
    return this.#bytes.toString('utf8', 0, this.#length);
  }

  #withRoom(byteCount: number): Buffer {
    const needed = this.#length + byteCount;
    if (needed > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(2 * needed);
      this.#bytes.copy(larger, 0, 0, this.#length);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
