// Mistakes that JSON.parse and the decoder let pass. A server makes none of them, but a script or an editor does.
import { isNearMiss } from '@taxelkit/foundation/internal';
import { isFields, MODULE_KEY, parseJson } from '../frames/decode-frame.js';
import type { XelaFrame, XelaModule } from '../frames/frame.js';
import { CaptureFault } from './captured-text.js';

const ANY_KEY = /"[^"]*"(?=\s*:)/g;
const READ_KEY = /"(\d+|message|time|sensor|model|taxels|integer|data|calibrated|temp)"(?=\s*:)/g;

/** The keys that a frame may lack, each with other names that people give it. */
const OPTIONAL_KEYS = {
  time: ['timestamp', 'stamp', 'time_s'],
  calibrated: ['force', 'forces', 'calibration'],
  temp: ['temperature', 'temperatures'],
};
type OptionalKey = keyof typeof OPTIONAL_KEYS;

/** Parsing keeps only the last value of a repeated key, so the text has a key that the packet lacks. */
function findRepeatedKey(json: string, packet: object): string | undefined {
  const writtenKeys = json.match(READ_KEY)?.sort() ?? [];
  const keptKeys = JSON.stringify(packet).match(READ_KEY)?.sort() ?? [];
  if (writtenKeys.length <= keptKeys.length) return undefined;
  const lostKey = writtenKeys.find((key, index) => key !== keptKeys[index]);
  return `the key ${lostKey} comes twice in one object, so its first value would be lost`;
}

function findMisnamedKey(keys: string[], wanted: OptionalKey): string | undefined {
  if (keys.includes(wanted)) return undefined;
  // Two edits make other keys, such as `is_calibrated`.
  const misnamed = keys.find(
    (key) => OPTIONAL_KEYS[wanted].includes(key.toLowerCase()) || isNearMiss(key, wanted, 1),
  );
  return misnamed && `the key "${misnamed.slice(0, 40)}" would be ignored; name it "${wanted}"`;
}

function findModuleMistake(packet: object, needsTimes: boolean): string | undefined {
  const frameKeys = Object.keys(packet);
  for (const [name, module] of Object.entries(packet)) {
    const keys = isFields(module) ? Object.keys(module) : [];
    if (MODULE_KEY.test(name)) {
      const timeMistake = needsTimes ? findMisnamedKey([...keys, ...frameKeys], 'time') : undefined;
      const mistake = findMisnamedKey(keys, 'calibrated') ?? findMisnamedKey(keys, 'temp') ?? timeMistake;
      if (mistake !== undefined) return mistake;
    } else if (keys.includes('sensor') && (keys.includes('integer') || keys.includes('data'))) {
      return `the module under "${name.slice(0, 40)}" would be ignored; its key must be a number`;
    }
  }
  return undefined;
}

/** A decimal comma splits 1,25 into 1 and 25: the list gets twice as long, and holds only whole numbers. */
function hasDecimalCommas({ counts, forcesN, temperaturesK, declaredTaxelCount }: XelaModule): boolean {
  const taxelCount = Math.max(counts.length / 3, declaredTaxelCount ?? 0);
  const isSplit = (values: readonly number[], rightLength: number): boolean =>
    values.length > 1.5 * rightLength &&
    values.every(Number.isInteger) &&
    values.some((value) => value !== 0);
  return taxelCount > 0 && (isSplit(forcesN, 3 * taxelCount) || isSplit(temperaturesK, taxelCount));
}

export class JsonCheck {
  readonly #needsTimes: boolean;
  /** Most frames have the keys of the one before, and need no second look. */
  #checkedKeys: string | undefined;

  constructor(needsTimes: boolean) {
    this.#needsTimes = needsTimes;
  }

  /** `frame` is what `json` decoded to. */
  check(json: string, frame: XelaFrame, line: number): void {
    if (frame.modules.some(hasDecimalCommas)) {
      throw new CaptureFault(
        line,
        '"calibrated" or "temp" has too many values; write decimal points, not commas',
      );
    }
    const keys = json.match(ANY_KEY)?.join();
    if (keys === this.#checkedKeys) return;
    const packet = parseJson(json) as object;
    const mistake = findRepeatedKey(json, packet) ?? findModuleMistake(packet, this.#needsTimes);
    if (mistake !== undefined) throw new CaptureFault(line, mistake);
    this.#checkedKeys = keys;
  }
}
