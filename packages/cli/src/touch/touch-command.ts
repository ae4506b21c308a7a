import { parseNames, positiveUpTo, progressLine, runTool } from '@taxelkit/device-kit/commands';
import { hasCode, TaxelkitError, WarningCounter } from '@taxelkit/foundation/internal';
import { DEFAULT_FLOORS, MAX_FLOORS } from '@taxelkit/touch-processor/internal';
import type { Command } from 'commander';
import { checkOutputs, type OutputPaths } from './check-outputs.js';
import { judgeFile } from './judge-file.js';
import { OutputFile } from './output-file.js';
import { drawPlot } from './plot.js';
import { summaryLines } from './summary.js';
import { CSV_HEADING, csvRow } from './touch-csv.js';
import { printable } from './touch-history.js';

const MAX_FRAME_RATE_HZ = 100_000;

interface TouchOptions extends OutputPaths {
  floorNewtons: number;
  floorCounts: number;
  topics?: string[];
  csvModel?: string;
  frameRate?: number;
}

async function touch(path: string, options: TouchOptions, signal: AbortSignal): Promise<void> {
  await checkOutputs(path, options);
  // On a terminal the progress line would be drawn over a warning, so warnings wait for the end.
  const heldWarnings: string[] = [];
  const warnings = new WarningCounter({ warn: (text) => heldWarnings.push(text) });
  const outputs: OutputFile[] = [];
  const createOutput = async (outputPath: string | undefined): Promise<OutputFile | undefined> => {
    if (outputPath === undefined) return undefined;
    const output = await OutputFile.create(outputPath);
    outputs.push(output);
    return output;
  };

  try {
    const csv = await createOutput(options.out);
    const plot = await createOutput(options.plot);
    await csv?.write(CSV_HEADING);
    const history = await judgeFile(path, {
      signal,
      warnings,
      floors: { newtons: options.floorNewtons, counts: options.floorCounts },
      topics: options.topics,
      csvModel: options.csvModel,
      frameRateHz: options.frameRate,
      onFrame: (frameNumber, pads) => csv?.write(pads.map((pad) => csvRow(frameNumber, pad)).join('')),
      onProgress: progressLine(),
    });
    await plot?.write(drawPlot(history));
    // Both are on the disk before either takes its place, so a full disk leaves no half of a result.
    for (const output of outputs) await output.flush();
    for (const output of outputs) await output.keep();
    console.log(summaryLines(history).join('\n'));
  } catch (error) {
    if (hasCode(error, 'STOPPED')) throw new TaxelkitError('STOPPED', 'Stopped; no file was written');
    throw error;
  } finally {
    for (const output of outputs) await output.close();
    for (const warning of heldWarnings) console.error(printable(warning));
  }
}

export function addCommand(program: Command): void {
  program
    .command('touch')
    .description('find contact, load and slip in a capture or a recording')
    .argument('<file>', 'JSON lines, an xela_log CSV, an MCAP or sqlite3 file, or the folder of a bag')
    .option('--out <file>', 'write a CSV with a row for each frame and pad')
    .option('--plot <file>', "draw each pad's load, contact and slip as an SVG")
    .option('--overwrite', 'also replace files that are no result of this command')
    .option(
      '--floor-newtons <force>',
      'the least force on a calibrated XELA taxel that is contact',
      positiveUpTo(MAX_FLOORS.newtons),
      DEFAULT_FLOORS.newtons,
    )
    .option(
      '--floor-counts <counts>',
      'the same for a XELA taxel that gives only raw counts',
      positiveUpTo(MAX_FLOORS.counts),
      DEFAULT_FLOORS.counts,
    )
    .option('--topics <topics>', 'in a bag, only these, with commas', parseNames)
    .option('--csv-model <model>', 'the model in a CSV (default: by its taxel count)')
    .option(
      '--frame-rate <hz>',
      "ignore the file's times, and take this rate",
      positiveUpTo(MAX_FRAME_RATE_HZ),
    )
    .action((path: string, options: TouchOptions) => runTool((signal) => touch(path, options, signal)));
}
