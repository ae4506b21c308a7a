// Mistakes that JSON.parse and the decoder let pass. A server makes none of them, but a script or an editor does.
import { editDistance } from '@taxelkit/foundation/internal';
import { MODULE_KEY } from '../frames/decode-frame.js';
import type { XelaFrame, XelaModule } from '../frames/frame.js';
import { CaptureFault } from './captured-text.js';

/** A brace, or a string with the colon that makes it a key. */
const TOKEN = /[{}]|"[^"\\]*(?:\\.[^"\\]*)*"(?:\s*:)?/g;
const READ_KEYS = ['message', 'time', 'sensor', 'model', 'taxels', 'integer', 'data', 'calibrated', 'temp'];

/** The keys that a frame may lack, each with other names that people give it. */
const OPTIONAL_KEYS = {
  time: ['timestamp', 'stamp', 'time_s'],
  calibrated: ['force', 'forces', 'calibration'],
  temp: ['temperature', 'temperatures'],
};
type OptionalKey = keyof typeof OPTIONAL_KEYS;

/** The keys of one object as the text has them, repeats included. */
interface Outline {
  /** The key under which the object stands. */
  name: string;
  keys: string[];
  children: Outline[];
}

function outlineOf(tokens: string[]): Outline {
  const root: Outline = { name: '', keys: [], children: [] };
  const open = [root];
  for (const token of tokens) {
    const current = open.at(-1) ?? root;
    if (token === '{') {
      const child: Outline = { name: current.keys.at(-1) ?? '', keys: [], children: [] };
      current.children.push(child);
      open.push(child);
    } else if (token === '}') {
      open.pop();
    } else {
      current.keys.push(token.slice(1, token.lastIndexOf('"')));
    }
  }
  return root.children[0] ?? root;
}

function findRepeatedKey({ keys }: Outline): string | undefined {
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key)) return `the key "${key}" comes twice in one object, so its first value would be lost`;
    if (READ_KEYS.includes(key) || MODULE_KEY.test(key)) seen.add(key);
  }
  return undefined;
}

function findMisnamedKey(keys: string[], wanted: OptionalKey): string | undefined {
  if (keys.includes(wanted)) return undefined;
  const misnamed = keys.find((key) => {
    const lowerCase = key.slice(0, 40).toLowerCase();
    return OPTIONAL_KEYS[wanted].includes(lowerCase) || editDistance(lowerCase, wanted) <= 1;
  });
  return misnamed === undefined ? undefined : `the key "${misnamed}" would be ignored; name it "${wanted}"`;
}

function findModuleMistake(module: Outline, frame: Outline, needsTimes: boolean): string | undefined {
  const { name, keys } = module;
  if (!MODULE_KEY.test(name)) {
    const isModule = keys.includes('sensor') && (keys.includes('integer') || keys.includes('data'));
    return isModule
      ? `the module under "${name.slice(0, 40)}" would be ignored; its key must be a number`
      : undefined;
  }
  const timeMistake = needsTimes ? findMisnamedKey([...keys, ...frame.keys], 'time') : undefined;
  return (
    findRepeatedKey(module) ??
    findMisnamedKey(keys, 'calibrated') ??
    findMisnamedKey(keys, 'temp') ??
    timeMistake
  );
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
  #checkedTokens: string[] = [];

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
    const tokens = (json.match(TOKEN) ?? []).filter((token) => !token.endsWith('"'));
    const isAsBefore =
      tokens.length === this.#checkedTokens.length &&
      tokens.every((token, index) => token === this.#checkedTokens[index]);
    if (isAsBefore) return;

    const outline = outlineOf(tokens);
    const moduleMistakes = outline.children.map((module) =>
      findModuleMistake(module, outline, this.#needsTimes),
    );
    const mistake = [findRepeatedKey(outline), ...moduleMistakes].find((text) => text !== undefined);
    if (mistake !== undefined) throw new CaptureFault(line, mistake);
    this.#checkedTokens = tokens;
  }
}
