// Checked by hand and in place, not with a schema: this runs for every value of every frame.
import { describeError } from '@taxelkit/foundation/internal';
import type { Drop, DropReason, XelaFrame, XelaModule } from './frame.js';
import { parseHexCounts } from './hex-counts.js';

export const MAX_FRAME_BYTES = 4 * 1024 * 1024;
/** The largest real module, a whole Allegro hand, has 368. */
const MAX_TAXELS = 4096;
/** A module's `sensor` number is one byte. */
const MAX_MODULES = 256;
const MAX_MODEL_LENGTH = 64;
const MAX_UINT8 = 0xff;
const MAX_UINT16 = 0xffff;
const MAX_UINT32 = 0xffff_ffff;
const MAX_FLOAT32 = 3.4028234663852886e38;

export const MODULE_KEY = /^\d+$/;
const CONTROL_CHARACTER = /\p{Cc}/u;
const INTEGER_TEXT = /^\s*-?\d+\s*$/;

export type DecodeResult =
  { kind: 'frame'; frame: XelaFrame } | { kind: 'greeting' } | ({ kind: 'drop' } & Drop);

type Fields = Record<string, unknown>;

class BadFrame extends Error {
  constructor(
    readonly reason: DropReason,
    detail: string,
  ) {
    super(detail);
  }
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function invalid(field: string, value: unknown, expected: string): BadFrame {
  if (value === undefined) return new BadFrame('missing_field', `"${field}" is missing`);
  const shown =
    typeof value === 'object' && value !== null ? 'a list or object' : JSON.stringify(value).slice(0, 40);
  return new BadFrame('invalid_field', `"${field}" holds ${shown}, not ${expected}`);
}

function wholeNumber(field: string, value: unknown, maximum: number): number {
  if (typeof value !== 'number' || !Number.isInteger(value)) throw invalid(field, value, 'a whole number');
  if (value >= 0 && value <= maximum) return value;
  throw new BadFrame('out_of_range', `"${field}" holds ${value}, outside 0 to ${maximum}`);
}

function optionalTime(value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw invalid('time', value, 'seconds');
}

function optionalList(field: string, value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value;
  throw invalid(field, value, 'a list');
}

function measurements(field: string, value: unknown): number[] {
  const list = optionalList(field, value);
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (item === null) list[index] = NaN;
    else if (typeof item !== 'number') throw invalid(field, item, 'a number');
    else if (Math.abs(item) > MAX_FLOAT32) throw new BadFrame('out_of_range', `"${field}" holds ${item}`);
  }
  return list as number[];
}

/** `integer` where the server sends it (1.8), else `data`: hex text, or a list on some 1.7.7 servers. */
function rawCounts({ integer, data }: Fields): number[] {
  let field = 'integer';
  let list: unknown[] | undefined = optionalList(field, integer);
  if (list.length === 0 && data !== undefined && data !== null) {
    field = 'data';
    list = typeof data === 'string' ? parseHexCounts(data) : optionalList(field, data);
    if (list === undefined) throw invalid(field, data, 'comma-separated hex');
  } else if (!Array.isArray(integer)) {
    throw new BadFrame('missing_field', 'it has neither "integer" nor "data"');
  }
  if (list.length > 3 * MAX_TAXELS) throw new BadFrame('too_large', `it has more than ${MAX_TAXELS} taxels`);
  for (let index = 0; index < list.length; index++) {
    const count = list[index];
    // The mask is a quick test for a uint16. For anything else, `wholeNumber` throws with the reason.
    const isUint16 = typeof count === 'number' && (count & MAX_UINT16) === count;
    if (!isUint16) wholeNumber(field, count, MAX_UINT16);
  }
  return list as number[];
}

export function decodeModule(fields: unknown, frameTimeSec: unknown): XelaModule {
  if (!isFields(fields)) throw new BadFrame('invalid_field', 'it is not an object');
  const { sensor, model, taxels } = fields;
  if (typeof model !== 'string' || model.length > MAX_MODEL_LENGTH || CONTROL_CHARACTER.test(model)) {
    throw invalid('model', model, 'a model name');
  }
  const position = typeof sensor === 'string' && INTEGER_TEXT.test(sensor) ? Number(sensor) : sensor;
  return {
    sensorPos: wholeNumber('sensor', position, MAX_UINT8),
    model,
    timeSec: optionalTime(fields.time ?? frameTimeSec),
    declaredTaxelCount:
      taxels === undefined || taxels === null ? undefined : wholeNumber('taxels', taxels, MAX_TAXELS),
    counts: rawCounts(fields),
    forcesN: measurements('calibrated', fields.calibrated),
    temperaturesK: measurements('temp', fields.temp),
  };
}

/** The keys under which a parsed frame holds its modules, in numerical order. */
export function moduleKeys(packet: object): string[] {
  const keys = Object.keys(packet).filter((key) => MODULE_KEY.test(key));
  // JavaScript lists keys such as "9" and "10" in numerical order by itself, but not "02" or a huge number.
  const isInOrder = keys.every((key) => !key.startsWith('0') && key.length < 10);
  return isInOrder ? keys : keys.sort((left, right) => Number(left) - Number(right));
}

function decodePacket(packet: unknown): DecodeResult {
  if (!isFields(packet)) throw new BadFrame('invalid_json', 'the message is not a JSON object');
  // Server 1.7.7 gives ordinary frames the type "welcome", so only `message` tells the greeting.
  if (typeof packet.message === 'string' && /^welcome/i.test(packet.message)) return { kind: 'greeting' };
  const message = wholeNumber('message', packet.message, MAX_UINT32);

  const keys = moduleKeys(packet);
  if (keys.length === 0) throw new BadFrame('no_usable_module', 'the frame has no modules');
  if (keys.length > MAX_MODULES)
    throw new BadFrame('too_large', `the frame has more than ${MAX_MODULES} modules`);
  const modules = keys.map((key) => {
    try {
      return decodeModule(packet[key], packet.time);
    } catch (error) {
      if (error instanceof BadFrame) error.message = `module ${key.slice(0, 10)}: ${error.message}`;
      throw error;
    }
  });
  const declaredModuleCount = typeof packet.sensors === 'number' ? packet.sensors : undefined;
  return { kind: 'frame', frame: { message, declaredModuleCount, modules } };
}

/** Python's `json` writes a missing number as a bare NaN, which JSON forbids. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(withoutBareNaN(text));
  }
}

export function withoutBareNaN(json: string): string {
  return json.includes('NaN') ? json.replace(/\bNaN(?=\s*[,\]])/g, 'null') : json;
}

function dropFor(error: unknown): DecodeResult {
  const reason = error instanceof BadFrame ? error.reason : 'invalid_json';
  return { kind: 'drop', reason, detail: describeError(error) };
}

/** As `decodeFrame`, for a message that is parsed already. */
export function decodeParsedFrame(packet: object): DecodeResult {
  try {
    return decodePacket(packet);
  } catch (error) {
    return dropFor(error);
  }
}

/** Reads one message of any xela_server generation. It never throws: a bad frame comes back as a drop. */
export function decodeFrame(json: string | Buffer): DecodeResult {
  try {
    if (json.length > MAX_FRAME_BYTES)
      throw new BadFrame('too_large', `${json.length} bytes is over the limit of 4 MiB`);
    return decodePacket(parseJson(json.toString()));
  } catch (error) {
    return dropFor(error);
  }
}
