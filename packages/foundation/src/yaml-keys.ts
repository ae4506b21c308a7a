// An unknown key is either a remark, which does no harm, or a setting that would be lost.
import { findMeantName, isNearMiss } from './suggestions.js';
import type { YamlFile, YamlPath } from './yaml-file.js';

const REMARK_KEY =
  /^(author|changelog|comment|date|description|keyword|maintainer|model|name|note|rig|source|tag|title|unit|version)s?$/i;
/** One such key among others may be chance, as `type` is in `about: {type: arm, owner: lab}`. */
const KEYS_THAT_TELL = 2;
const MAX_SEARCH_DEPTH = 4;

/** How to recognise the settings of a kind of file, wherever they stand. */
export interface YamlFormat {
  /** The keys of every level. */
  keys: readonly string[];
  /** For settings under a name of the user's choice, such as a gesture's list of angles. */
  isSetting?: (value: unknown) => boolean;
}

export function isYamlMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function holdsSettings(value: unknown, format: YamlFormat, depth = 0): boolean {
  if (format.isSetting?.(value) === true) return true;
  if (typeof value !== 'object' || value === null || depth === MAX_SEARCH_DEPTH) return false;
  const keys = Object.keys(value);
  const knownCount = keys.filter((key) => format.keys.includes(key)).length;
  if (knownCount >= KEYS_THAT_TELL || (knownCount > 0 && knownCount === keys.length)) return true;
  const entries = Object.entries(value).filter(([key]) => !REMARK_KEY.test(key));
  return entries.some(([, inner]) => holdsSettings(inner, format, depth + 1));
}

/** Among names of the user's choice: whether this key is only a remark, or only a holder of anchors. */
export function isRemark(file: YamlFile, path: YamlPath, format: YamlFormat): boolean {
  const name = String(path.at(-1));
  const value = file.at(path);
  if (typeof value === 'string') return REMARK_KEY.test(name);
  if (!isYamlMap(value) || !file.isAnchorHolder(path)) return false;
  if (format.keys.some((known) => isNearMiss(name, known))) return false;
  return Object.keys(value).every((key) => findMeantName(key, format.keys) === undefined);
}

/** Throws for an unknown key of the map at `path` that was meant as a setting. Gives a warning for each other one. */
export function checkKeys(
  file: YamlFile,
  path: YamlPath,
  knownKeys: readonly string[],
  format: YamlFormat,
): string[] {
  const map = file.at(path);
  if (!isYamlMap(map)) return [];
  const givenKeys = Object.keys(map);
  for (const key of givenKeys.filter((given) => !knownKeys.includes(given))) {
    const keyPath = [...path, key];
    const value = map[key];
    if (value === null && /[:=]/.test(key))
      throw file.error(keyPath, 'expected "name: value", with a space after the colon');

    const meantKey = findMeantName(key, knownKeys, givenKeys);
    const isRemarkKey = REMARK_KEY.test(key);
    const isPlainRemark = isRemarkKey && typeof value === 'string';
    if (meantKey !== undefined && !isPlainRemark)
      throw file.error(keyPath, `unknown key. Did you mean ${meantKey}?`);

    const mayHoldAnything = isRemarkKey || file.isAnchorHolder(keyPath);
    if (format.keys.includes(key) || (!mayHoldAnything && holdsSettings(value, format))) {
      const advice = `Check its spelling and indentation; the keys here are ${knownKeys.join(', ')}`;
      throw file.error(keyPath, `it would have no effect in this place. ${advice}`);
    }
  }
  return file.describeUnknownKeys(path, knownKeys);
}
