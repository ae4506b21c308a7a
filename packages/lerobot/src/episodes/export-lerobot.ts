import { describeError, hasCode, TaxelkitError } from '@taxelkit/foundation/internal';
import { findRecordings } from '@taxelkit/recording/internal';
import { DatasetWriter } from '../dataset/dataset-writer.js';
import { BadPictureError } from '../dataset/statistics/camera-statistics.js';
import { episodeFrames } from './frames.js';
import type { Layout } from './layout.js';
import { withDefaults, type LerobotOptions, type Settings } from './options.js';
import { OutputFolder, unwritable } from './output-folder.js';
import { planDataset, refusal, type Episode, type Plan } from './plan.js';
import { reportPlan } from './report.js';
import { surveyRecording, type Survey } from './survey.js';
import { frameTimeNs, secondsText } from './time.js';

export interface ExportResult {
  episodeCount: number;
  frameCount: number;
  /** Of recordings. */
  skippedCount: number;
}

const framesIn = (episodes: readonly Episode[]): number =>
  episodes.reduce((sum, { grid }) => sum + grid.frameCount, 0);

async function checkRecordings(paths: readonly string[], settings: Settings): Promise<Plan> {
  const surveys: Survey[] = [];
  for (const [index, path] of paths.entries()) {
    const onProgress = (share: number): void =>
      settings.onProgress?.('Checking', (index + share) / paths.length);
    surveys.push(await surveyRecording(path, settings, onProgress));
  }
  return planDataset(surveys, settings);
}

/** Some damage to a picture shows only when it is decoded. Undefined for an error that is not the episode's fault. */
function describeLateProblem(
  error: unknown,
  { path, beginNs, grid }: Episode,
  { cameras }: Layout,
): string | undefined {
  if (hasCode(error, 'BAD_EPISODE')) return describeError(error);
  if (!(error instanceof BadPictureError)) return undefined;
  const topic = cameras.find(({ key }) => key === error.featureKey)?.topic ?? error.featureKey;
  const time = secondsText(frameTimeNs(grid, error.frameIndex) - beginNs);
  return `${path}: ${topic} at ${time}: ${describeError(error.cause)}`;
}

/** Returns the episodes that were written. */
async function writeEpisodes(
  writer: DatasetWriter,
  { layout, episodes }: Plan,
  settings: Settings,
): Promise<Episode[]> {
  const { task, signal, skipBad, onProgress, onWarning } = settings;
  const plannedCount = framesIn(episodes);
  const written: Episode[] = [];
  const problems: string[] = [];
  let doneCount = 0;
  for (const episode of episodes) {
    writer.beginEpisode(task);
    try {
      for await (const frame of episodeFrames(episode, layout, settings)) {
        signal?.throwIfAborted();
        await writer.addFrame(frame);
        doneCount += 1;
        onProgress?.('Writing', doneCount / plannedCount);
      }
      await writer.endEpisode();
      written.push(episode);
    } catch (error) {
      const problem = describeLateProblem(error, episode, layout);
      if (problem === undefined) throw error;
      await writer.abandonEpisode();
      problems.push(problem);
      if (skipBad !== true) throw refusal(problems, episodes.length - 1);
      onWarning?.(`Skipped ${problem}`);
    }
  }
  if (written.length === 0) throw refusal(problems, 0);
  return written;
}

async function writeDataset(folder: string, plan: Plan, settings: Settings): Promise<Episode[]> {
  const { fps, robotType = null } = settings;
  const features = [...plan.layout.numbers, ...plan.layout.cameras];
  const writer = await DatasetWriter.create(folder, { fps, robotType, features });
  try {
    const written = await writeEpisodes(writer, plan, settings);
    await writer.finish();
    return written;
  } finally {
    writer.close();
  }
}

/** Writes recordings, or folders of them, as the episodes of a LeRobot dataset. It appears whole or not at all. */
export async function exportLerobot(
  inputs: readonly string[],
  folder: string,
  options: LerobotOptions = {},
): Promise<ExportResult> {
  const settings = withDefaults(options);
  const paths = await findRecordings(inputs, settings.onWarning);
  const output = await OutputFolder.create(folder, paths, settings.overwrite === true);
  try {
    const plan = await checkRecordings(paths, settings);
    reportPlan(plan, settings);
    const written = await writeDataset(output.draft, plan, settings);
    settings.signal?.throwIfAborted();
    await output.keep();
    return {
      episodeCount: written.length,
      frameCount: framesIn(written),
      skippedCount: paths.length - written.length,
    };
  } catch (error) {
    if (settings.signal?.aborted === true) throw new TaxelkitError('STOPPED', 'Stopped. Nothing was written');
    const isOfTheSystem = error instanceof Error && 'syscall' in error;
    throw isOfTheSystem ? unwritable(folder, error) : error;
  } finally {
    output.close();
  }
}
