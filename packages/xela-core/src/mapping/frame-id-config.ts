import {
  checkKeys,
  isRemark,
  silentLogger,
  yamlBoolean,
  YamlFile,
  yamlName,
  yamlNumber,
  type Logger,
  type YamlFormat,
  type YamlPath,
} from '@taxelkit/foundation/internal';
import { z } from 'zod';

export interface ModelFrameIds {
  taxelCount: number | undefined;
  /** The base names in frame order, or the model name to number them after. */
  naming: { names: readonly string[] } | { generatedModel: string };
}

export interface FrameIdConfig {
  framePrefix: string;
  /** By model name, as the file spells it. */
  models: ReadonlyMap<string, ModelFrameIds>;
}

const nameList = z.array(
  yamlName.regex(/^\S+$/, 'expected a name without spaces; is the next line indented too far?'),
  'expected a list of names, one "- name" a line',
);

const entrySchema = z.object(
  {
    taxel_count: yamlNumber
      .pipe(z.int('expected a whole number').positive('expected a number above 0'))
      .nullish(),
    gen_frame_list: yamlBoolean.nullish(),
    gen_model: yamlName.nullish(),
    names: nameList.nullish(),
    frame_ids: nameList.nullish(),
  },
  'expected a list of names, or indented settings such as "gen_frame_list: true"',
);

const globalSchema = z.object({ frame_prefix: yamlName.nullish() }, 'expected "frame_prefix: NAME"');
const modelsSchema = z.record(z.string(), z.unknown(), 'expected model names as keys, such as "uSPa46:"');

const GLOBAL_KEYS = Object.keys(globalSchema.shape);
const ENTRY_KEYS = Object.keys(entrySchema.shape);
const FORMAT: YamlFormat = {
  keys: ['global', 'models', ...GLOBAL_KEYS, ...ENTRY_KEYS],
  isSetting: (value) => nameList.nonempty().safeParse(value).success,
};

function refuseRepeats(file: YamlFile, listPath: YamlPath, names: readonly string[]): void {
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (seen.has(name)) throw file.error([...listPath, index], `${name} names more than one taxel`);
    seen.add(name);
  }
}

function readEntry(file: YamlFile, path: YamlPath, model: string): ModelFrameIds {
  const isBareList = Array.isArray(file.at(path));
  const entry: z.output<typeof entrySchema> = isBareList
    ? { names: file.parse(nameList, path) }
    : file.parse(entrySchema, path);
  const taxelCount = entry.taxel_count ?? undefined;
  if (entry.gen_frame_list === true)
    return { taxelCount, naming: { generatedModel: entry.gen_model ?? model } };
  const names = entry.names ?? entry.frame_ids ?? [];
  if (names.length === 0) throw file.error(path, 'needs a "frame_ids" list, or "gen_frame_list: true"');
  if (entry.frame_ids && entry.frame_ids.join() !== names.join())
    throw file.error([...path, 'frame_ids'], '"names" gives another list; keep one of the two');
  const listKey = entry.names ? 'names' : 'frame_ids';
  refuseRepeats(file, isBareList ? path : [...path, listKey], names);
  return { taxelCount, naming: { names } };
}

/** Reads the frame-id config of the 2F bridge. A harmless extra key gets a warning, and a mistake gets the file, line and key. */
export async function loadFrameIdConfig(path: string, logger: Logger = silentLogger): Promise<FrameIdConfig> {
  const file = await YamlFile.read(path);
  const check = (at: YamlPath, known: string[]): void => {
    for (const warning of checkKeys(file, at, known, FORMAT)) logger.warn(warning);
  };
  check(['global'], GLOBAL_KEYS);
  const framePrefix = file.parse(globalSchema.nullish(), ['global'])?.frame_prefix ?? '';

  const modelsPath = file.at(['models']) === undefined ? [] : ['models'];
  if (modelsPath.length > 0) check([], ['global', 'models']);
  const models = new Map<string, ModelFrameIds>();
  for (const key of Object.keys(file.parse(modelsSchema, modelsPath))) {
    if (key === 'global' && modelsPath.length === 0) continue;
    const entryPath = [...modelsPath, key];
    if (isRemark(file, entryPath, FORMAT)) continue;
    check(entryPath, ENTRY_KEYS);
    for (const model of key.split(',').map((name) => name.trim())) {
      if (!yamlName.safeParse(model).success)
        throw file.error(
          entryPath,
          'expected model names with commas between them, and no other punctuation',
        );
      if (models.has(model)) throw file.error(entryPath, `the model ${model} is named twice`);
      if (model !== '') models.set(model, readEntry(file, entryPath, model));
    }
  }
  if (models.size === 0) throw file.error(modelsPath, 'no model is configured');
  return { framePrefix, models };
}
