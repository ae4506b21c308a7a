import { readdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  describeError,
  didYouMean,
  expandHome,
  silentLogger,
  TaxelkitError,
  type Logger,
} from '@taxelkit/foundation/internal';
import {
  handSideOfModel,
  moduleShape,
  readCapture,
  type CaptureOptions,
  type XelaFrame,
} from '@taxelkit/xela-core/internal';

export const DEFAULT_REF_DIR = fileURLToPath(new URL('../resource', import.meta.url));

const CAPTURE_EXTENSION = /\.(json|jsonl|csv)$/i;

/** The frame that the simulator varies. */
export interface Reference {
  path: string;
  json: string;
  frame: XelaFrame;
}

/** What a server calls the model, from any of its names. */
function serverName(name: string): string {
  const stem = name.replace(CAPTURE_EXTENSION, '');
  return moduleShape(stem)?.model ?? stem.replace(/(?<=AHLCPP)_left$|(?<=AHRCPP)_right$/i, '');
}

async function findReferenceFile(folder: string, modelName: string): Promise<string> {
  const listing = await readdir(folder).catch((cause: unknown) => {
    throw new TaxelkitError('REFERENCE_MISSING', `Cannot read ref_dir: ${describeError(cause)}`, { cause });
  });
  const files = listing.filter((name) => CAPTURE_EXTENSION.test(name)).sort();
  const stems = files.map((name) => name.replace(CAPTURE_EXTENSION, ''));
  const file =
    [modelName, `${modelName}.json`].find((name) => files.includes(name)) ??
    files.find((name) => serverName(name).toLowerCase() === serverName(modelName).toLowerCase());
  if (file !== undefined) return resolve(folder, file);
  throw new TaxelkitError(
    'REFERENCE_MISSING',
    `No reference for model_name "${modelName}" in ${folder}, which has: ${stems.join(', ') || 'no captures'}.${didYouMean(modelName, stems)}`,
  );
}

/** A CSV does not name its model. Its file name does if that is a known model, and else the taxel count decides. */
function csvModelOptions(modelName: string, logger: Logger): CaptureOptions {
  const name = serverName(modelName);
  const isKnownModel = moduleShape(name) !== undefined || handSideOfModel(name) !== undefined;
  if (isKnownModel) return { csvModel: name };
  return {
    fallbackCsvModel: name,
    onModelGuessed: (model, taxelCount) => logger.info(`Taking ${taxelCount} taxels for a ${model}`),
  };
}

/** The first good frame of the capture named after the model, or after one of its aliases. */
export async function loadReference(
  modelName: string,
  refDir = DEFAULT_REF_DIR,
  logger: Logger = silentLogger,
): Promise<Reference> {
  const path = await findReferenceFile(expandHome(refDir), modelName);
  let skipped: string | undefined;
  const options: CaptureOptions = { ...csvModelOptions(modelName, logger), times: 'unused' };
  for await (const entry of readCapture(path, options)) {
    if (entry.kind === 'drop') {
      skipped ??= entry.detail;
      continue;
    }
    if (skipped !== undefined) logger.warn(`Using the first good frame, after ${skipped}`);
    return { path, json: entry.json, frame: entry.frame };
  }
  throw new TaxelkitError('CAPTURE_INVALID', `${path} holds no frame`);
}
