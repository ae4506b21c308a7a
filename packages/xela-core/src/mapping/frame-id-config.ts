import {
  silentLogger,
  yamlBoolean,
  YamlFile,
  yamlNumber,
  type Logger,
  type YamlPath,
} from '@taxelkit/foundation';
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
  z
    .string('expected a name')
    .regex(/^\S+$/, 'expected a name without spaces; is the next line indented too far?'),
  'expected a list of names, one "- name" a line',
);

const entrySchema = z.object(
  {
    taxel_count: yamlNumber
      .pipe(z.int('expected a whole number').positive('expected a number above 0'))
      .nullish(),
    gen_frame_list: yamlBoolean.nullish(),
    gen_model: z.string('expected a model name').nullish(),
    names: nameList.nullish(),
    frame_ids: nameList.nullish(),
  },
  'expected a list of names, or indented settings such as "gen_frame_list: true"',
);

const globalSchema = z.object(
  { frame_prefix: z.string('expected text').nullish() },
  'expected "frame_prefix: NAME"',
);
const modelsSchema = z.record(z.string(), z.unknown(), 'expected model names as keys, such as "uSPa46:"');

function readEntry(file: YamlFile, path: YamlPath, model: string, logger: Logger): ModelFrameIds {
  const entry = Array.isArray(file.at(path))
    ? { names: file.parse(nameList, path) }
    : file.parse(entrySchema, path);
  const taxelCount = entry.taxel_count ?? undefined;
  if (entry.gen_frame_list === true)
    return { taxelCount, naming: { generatedModel: entry.gen_model ?? model } };
  const names = entry.names ?? entry.frame_ids ?? [];
  if (names.length === 0) throw file.error(path, 'needs a "frame_ids" list, or "gen_frame_list: true"');
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) logger.warn(`${file.locate(path)}: ${repeated} names more than one taxel`);
  return { taxelCount, naming: { names } };
}

/** Reads the frame-id config of the 2F bridge. Unknown keys get a warning; mistakes get the file, line and key. */
export async function loadFrameIdConfig(path: string, logger: Logger = silentLogger): Promise<FrameIdConfig> {
  const file = await YamlFile.read(path);
  const warnAboutUnknownKeys = (at: YamlPath, known: string[]): void => {
    for (const warning of file.describeUnknownKeys(at, known)) logger.warn(warning);
  };
  warnAboutUnknownKeys(['global'], Object.keys(globalSchema.shape));
  const framePrefix = file.parse(globalSchema.nullish(), ['global'])?.frame_prefix ?? '';

  const modelsPath = file.at(['models']) === undefined ? [] : ['models'];
  if (modelsPath.length > 0) warnAboutUnknownKeys([], ['global', 'models']);
  const models = new Map<string, ModelFrameIds>();
  for (const key of Object.keys(file.parse(modelsSchema, modelsPath))) {
    if (key === 'global' && modelsPath.length === 0) continue;
    const entryPath = [...modelsPath, key];
    warnAboutUnknownKeys(entryPath, Object.keys(entrySchema.shape));
    for (const model of key.split(',').map((name) => name.trim())) {
      if (models.has(model)) throw file.error(entryPath, `the model ${model} is named twice`);
      if (model !== '') models.set(model, readEntry(file, entryPath, model, logger));
    }
  }
  if (models.size === 0) throw file.error(modelsPath, 'no model is configured');
  return { framePrefix, models };
}
