// The vendor's own ROS node reads a frame by other rules than the bridges do. These are those of its version 1.7.6.
import { describeError } from '@taxelkit/foundation/internal';
import {
  decodeFrame,
  decodeModule,
  isFields,
  MAX_FRAME_BYTES,
  parseJson,
  type DecodeResult,
} from '../frames/decode-frame.js';
import type { XelaModule } from '../frames/frame.js';

const MAX_COUNTER = 0xffff_ffff;
const NUMBER_KEY = /"(\d+)"(?=\s*:)/g;
const MARKED_KEY = /^#\d+$/;

/** JavaScript sorts the keys that are numbers. With a mark before each, they keep the order of the text. */
function parseInTextOrder(json: string | Buffer): unknown {
  if (json.length > MAX_FRAME_BYTES) return undefined;
  try {
    return parseJson(json.toString().replace(NUMBER_KEY, '"#$1"'));
  } catch {
    return undefined;
  }
}

function isCounter(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_COUNTER;
}

/** Throws if the module is to be left out. */
function readModule(fields: unknown): XelaModule {
  if (!isFields(fields)) throw new Error('it is not an object');
  const { time, sensor, model, taxels, data, calibrated } = fields;
  // Neither `integer` nor the frame's time is used.
  const used = { time, sensor: sensor ?? 0, model: model ?? 'unknown', taxels, data: data ?? '', calibrated };
  const module = decodeModule(used, undefined);
  const { counts, declaredTaxelCount } = module;
  if (declaredTaxelCount === undefined) throw new Error('"taxels" is missing');
  if (counts.length !== 3 * declaredTaxelCount) {
    throw new Error(`"data" holds ${counts.length} values for ${declaredTaxelCount} taxels`);
  }
  return module;
}

/**
 * Reads one message as the vendor's `xela_service` does. Modules keep the order of the text, and a bad one costs only
 * itself, so a frame may have none. It never throws.
 */
export function decodeLikeVendor(json: string | Buffer, onLeftOut: (detail: string) => void): DecodeResult {
  const packet = parseInTextOrder(json);
  // This is the greeting or no frame at all, and the ordinary decoder tells which.
  if (!isFields(packet) || !isCounter(packet.message)) return decodeFrame(json);

  const modules: XelaModule[] = [];
  for (const key of Object.keys(packet).filter((name) => MARKED_KEY.test(name))) {
    try {
      modules.push(readModule(packet[key]));
    } catch (error) {
      onLeftOut(`Module ${key.slice(1, 11)} is left out: ${describeError(error)}`);
    }
  }
  return { kind: 'frame', frame: { message: packet.message, declaredModuleCount: undefined, modules } };
}
