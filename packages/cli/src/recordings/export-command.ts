import { setFlagsFromString } from 'node:v8';
import { parseFps, parseNames, parseSeconds, progressLine, runTool } from '@taxelkit/device-kit/commands';
import { UsageError } from '@taxelkit/foundation';
import type { LerobotOptions } from '@taxelkit/lerobot';
import { exportCsv } from '@taxelkit/recording';
import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation.js';
import { FILE_HELP } from './file-help.js';

interface ExportFlags extends LerobotOptions {
  format: 'csv' | 'lerobot';
  out?: string;
  maxGap?: number;
}

const topicsOption = (flag: string, description: string): Option =>
  new Option(`${flag} <topics>`, description).argParser(parseNames);

const datasetOptions = (): Option[] => [
  new Option('--fps <rate>', 'frames a second (default: 30)').argParser(parseFps),
  new Option('--task <text>', 'what the episodes show'),
  new Option('--robot-type <name>', "for the dataset's description"),
  topicsOption('--state', 'those of observation.state, with commas, or none'),
  topicsOption('--action', "those of action: commands, or a leader's states, or none"),
  topicsOption('--tactile', 'those of observation.tactile.NAME, or none'),
  topicsOption('--cameras', 'those of observation.images.NAME, or none'),
  topicsOption('--exclude', 'leave these out'),
  new Option('--environment-state', 'also put touch into observation.environment_state'),
  new Option('--pad-scalars', 'add a zero to a state or action of one number, as ACT needs'),
  new Option('--max-gap <seconds>', 'the longest silence of a sensor (default: 0.5)').argParser(parseSeconds),
  new Option('--skip-bad', 'leave out episodes with bad data, instead of refusing'),
  new Option('--start-with-sensors', 'keep the time before every command topic has begun'),
  new Option('--allow-losses', 'take recordings that are cut short, damaged or lost messages'),
];

async function writeCsv(paths: readonly string[], flags: ExportFlags, signal: AbortSignal): Promise<void> {
  const [path] = paths;
  if (path === undefined || paths.length > 1)
    throw new UsageError('USAGE', 'CSV takes one recording. Several need --format lerobot');
  const { out, topics, overwrite } = flags;
  const show = progressLine();
  const folder = out ?? `${path.replace(/(\.(mcap|db3)(\.zstd)?|\/+)$/i, '')}-csv`;
  const onProgress = (share: number): void => show(`Exporting: ${Math.floor(100 * share)} %`);
  const files = await exportCsv(path, folder, {
    topics,
    overwrite,
    signal,
    onProgress,
    onWarning: console.error,
  });
  for (const file of files) console.log(file);
}

async function writeDataset(
  paths: readonly string[],
  flags: ExportFlags,
  signal: AbortSignal,
): Promise<void> {
  const { out, maxGap } = flags;
  if (out === undefined || out === '') throw new UsageError('USAGE', '--format lerobot needs --out FOLDER');
  // V8 keeps a small heap for new objects. If that grows, used pictures wait longer to be freed, and a long export
  // takes about 50 MB more.
  setFlagsFromString('--semi-space-growth-factor=1');
  // Loaded here, so that no other command waits for it.
  const { exportLerobot } = await import('@taxelkit/lerobot');
  let show = progressLine();
  /** Progress is redrawn in place, so it starts anew below whatever else is printed. */
  const printWith = (print: (line: string) => void) => (line: string) => {
    print(line);
    show = progressLine();
  };
  const { episodeCount, frameCount, skippedCount } = await exportLerobot(paths, out, {
    ...flags,
    maxGapSec: maxGap,
    signal,
    onProgress: (step, share) => show(`${step}: ${Math.floor(100 * share)} %`),
    onReport: printWith(console.log),
    onWarning: printWith(console.error),
  });
  const episodes = episodeCount === 1 ? '1 episode' : `${episodeCount} episodes`;
  const skipped = skippedCount === 0 ? '' : `, and skipped ${skippedCount}`;
  console.log(`Wrote ${episodes} with ${frameCount} frames to ${out}${skipped}`);
}

export function addCommand(program: Command, { userDevices }: Invocation): void {
  const command = program
    .command('export')
    .description('write a recording as CSV, one file for each topic, or many as a LeRobot dataset')
    .argument('<file...>', `${FILE_HELP}; for a dataset, also a folder of those`)
    .addOption(new Option('--format <format>', 'what to write').choices(['csv', 'lerobot']).default('csv'))
    .option('--out <folder>', 'where it goes (default for CSV: beside the recording, in NAME-csv)')
    .option('--topics <topics>', 'only these, with commas', parseNames)
    .option('--overwrite', 'replace files, or a dataset, that exist');
  const forDatasets = datasetOptions();
  for (const option of forDatasets) command.addOption(option.helpGroup('With --format lerobot:'));
  command.action((paths: string[], flags: ExportFlags) =>
    runTool(async (signal) => {
      if (flags.format === 'lerobot') return writeDataset(paths, { ...flags, devices: userDevices }, signal);
      const misplaced = forDatasets.find((option) => option.attributeName() in flags);
      if (misplaced !== undefined)
        throw new UsageError('USAGE', `--${misplaced.name()} needs --format lerobot`);
      return writeCsv(paths, flags, signal);
    }),
  );
}
