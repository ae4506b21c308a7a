// CDR for XTaxelSensorTArray, written straight from the parsed numbers. Going through message objects and the
// general encoder costs several times the JSON parse. A property test holds the two equal, byte for byte.
import type { Time } from '@taxelkit/ros-interfaces';
import { temperatureCelsius, type MappedModule, type ModuleLayout } from '@taxelkit/xela-core/internal';

/** Little-endian CDR. Alignment counts from the end of these four bytes. */
const ENCAPSULATION = 0x0000_0100;
const ORIGIN = 4;

export interface TaxelArrayHeader {
  stamp: Time;
  frameId: string;
  message: number;
  /** The `time` to publish for a module, given the one that the server sent. */
  timeSecOf(sentSec: number | undefined): number;
}

/** The bytes of a module that never change. Each block starts and ends on a multiple of four. */
interface EncodedLayout {
  model: Buffer;
  /** `model`, `sensor_pos`, `frame_ids` and the length of `taxels`. */
  fixedFields: Buffer;
  taxelIndices: Uint16Array;
}

const alignTo4 = (offset: number): number => (offset + 3) & ~3;

const encodedLayouts = new WeakMap<ModuleLayout, EncodedLayout>();
let lastFrameId = { text: '', bytes: encodeString('') };

/** Length, UTF-8 and terminator, then an optional byte field, then padding. */
function encodeString(text: string, nextByte?: number): Buffer {
  const length = Buffer.byteLength(text) + 1;
  const extraLength = nextByte === undefined ? 0 : 1;
  const bytes = Buffer.alloc(alignTo4(4 + length + extraLength));
  bytes.writeUInt32LE(length);
  bytes.write(text, 4);
  if (nextByte !== undefined) bytes[4 + length] = nextByte;
  return bytes;
}

function encodeLayout(layout: ModuleLayout): EncodedLayout {
  let encoded = encodedLayouts.get(layout);
  if (encoded === undefined) {
    const count = Buffer.alloc(4);
    count.writeUInt32LE(layout.frameIds.length);
    const frameIds = layout.frameIds.map((frameId) => encodeString(frameId));
    const fixedFields = Buffer.concat([
      encodeString(layout.model, layout.sensorPos),
      count,
      ...frameIds,
      count,
    ]);
    encoded = {
      model: encodeString(layout.model),
      fixedFields,
      taxelIndices: Uint16Array.from(layout.taxelIndices),
    };
    encodedLayouts.set(layout, encoded);
  }
  return encoded;
}

function maxByteLength(modules: readonly MappedModule[]): number {
  // Encapsulation, stamp and two list lengths; then for each module its counter, time, two lengths and padding.
  let length = 20 + lastFrameId.bytes.length;
  for (const { layout, source } of modules) {
    const { model, fixedFields } = encodeLayout(layout);
    // Three uint16 counts and a float32 temperature, and perhaps three float32 forces.
    const bytesPerTaxel = source.forcesN.length > 0 ? 22 : 10;
    length += 26 + model.length + fixedFields.length + bytesPerTaxel * layout.taxelIndices.length;
  }
  return length;
}

/**
 * Appends values to a message. Typed arrays write them faster than a DataView, in the machine's byte order,
 * which is little-endian wherever ROS 2 runs.
 */
class MessageWriter {
  readonly #bytes: Buffer;
  readonly #uint16s: Uint16Array;
  readonly #uint32s: Uint32Array;
  readonly #float32s: Float32Array;
  #offset = 0;

  constructor(maxLength: number) {
    // Not zeroed, so every padding byte is written too. Node starts it on a multiple of eight.
    this.#bytes = Buffer.allocUnsafe(alignTo4(maxLength));
    const { buffer, byteOffset, length } = this.#bytes;
    this.#uint16s = new Uint16Array(buffer, byteOffset, length / 2);
    this.#uint32s = new Uint32Array(buffer, byteOffset, length / 4);
    this.#float32s = new Float32Array(buffer, byteOffset, length / 4);
  }

  uint32(value: number): void {
    this.#uint32s[this.#offset / 4] = value;
    this.#offset += 4;
  }

  float64(value: number): void {
    // A float64 starts on a multiple of eight.
    if ((this.#offset - ORIGIN) % 8 !== 0) this.uint32(0);
    this.#offset = this.#bytes.writeDoubleLE(value, this.#offset);
  }

  block(block: Buffer): void {
    this.#bytes.set(block, this.#offset);
    this.#offset += block.length;
  }

  /** Without the list's length, which is among the fixed fields. */
  counts(counts: readonly number[], taxels: Uint16Array): void {
    const target = this.#uint16s;
    const start = this.#offset / 2;
    for (let index = 0; index < taxels.length; index++) {
      const from = 3 * taxels[index];
      const to = start + 3 * index;
      target[to] = counts[from];
      target[to + 1] = counts[from + 1];
      target[to + 2] = counts[from + 2];
    }
    target[start + 3 * taxels.length] = 0; // padding, needed after an odd number of taxels
    this.#offset = alignTo4(this.#offset + 6 * taxels.length);
  }

  /** It has its own loop, since one that serves both kinds of array is much slower. */
  forces(forcesN: readonly number[], taxels: Uint16Array): void {
    if (forcesN.length === 0) {
      this.uint32(0);
      return;
    }
    this.uint32(taxels.length);
    const target = this.#float32s;
    const start = this.#offset / 4;
    for (let index = 0; index < taxels.length; index++) {
      const from = 3 * taxels[index];
      const to = start + 3 * index;
      target[to] = forcesN[from];
      target[to + 1] = forcesN[from + 1];
      target[to + 2] = forcesN[from + 2];
    }
    this.#offset += 12 * taxels.length;
  }

  temperatures(temperaturesK: readonly number[], taxels: Uint16Array): void {
    this.uint32(taxels.length);
    const target = this.#float32s;
    const start = this.#offset / 4;
    for (let index = 0; index < taxels.length; index++) {
      target[start + index] = temperatureCelsius(temperaturesK[taxels[index]]);
    }
    this.#offset += 4 * taxels.length;
  }

  finish(): Uint8Array {
    return this.#bytes.subarray(0, this.#offset);
  }
}

export function encodeTaxelArray(header: TaxelArrayHeader, modules: readonly MappedModule[]): Uint8Array {
  if (header.frameId !== lastFrameId.text)
    lastFrameId = { text: header.frameId, bytes: encodeString(header.frameId) };
  const writer = new MessageWriter(maxByteLength(modules));
  writer.uint32(ENCAPSULATION);
  writer.uint32(header.stamp.sec);
  writer.uint32(header.stamp.nanosec);
  writer.block(lastFrameId.bytes);
  writer.uint32(modules.length);
  for (const { layout } of modules) writer.block(encodeLayout(layout).model);
  writer.uint32(modules.length);
  for (const { layout, source } of modules) {
    const { fixedFields, taxelIndices } = encodeLayout(layout);
    writer.uint32(header.message);
    writer.float64(header.timeSecOf(source.timeSec));
    writer.block(fixedFields);
    writer.counts(source.counts, taxelIndices);
    writer.forces(source.forcesN, taxelIndices);
    writer.temperatures(source.temperaturesK, taxelIndices);
  }
  return writer.finish();
}
