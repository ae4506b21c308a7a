import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { exportCsv } from '@taxelkit/recording';
import { scratchFolder, type SpawnedProcess } from '@taxelkit/testing';
import { median, peakMegabytes } from '../measure.js';
import { startBin, startScript } from '../processes.js';
import { ratioRow, type Row } from '../report.js';
import { copyToSqlite } from './sqlite-copy.js';

/** Enough for the heap to reach its working size. */
const SHORT_FRAMES = 20_000;
const TASKS = ['write', 'play', 'export', 'play sqlite3', 'export sqlite3'] as const;
const SPEED_FRAMES = 5000;
const FRAME_RATE_HZ = 100;
/** 7,000 frames a second. */
const MIN_EXPORT_SPEED = 70;

function writeRecording(path: string, frameCount: number): SpawnedProcess {
  return startScript(new URL('write-recording.js', import.meta.url), path, String(frameCount));
}

/** By processor time, so that other programs on the machine matter little. */
async function exportSpeedRow(): Promise<Row> {
  const folder = scratchFolder();
  const path = join(folder, 'run.mcap');
  await writeRecording(path, SPEED_FRAMES).succeeded();
  const frameRates: number[] = [];
  for (let round = 0; round < 5; round++) {
    const before = process.cpuUsage();
    await exportCsv(path, folder, { overwrite: true });
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    frameRates.push(SPEED_FRAMES / seconds);
  }
  const frameRate = median(frameRates);
  return ratioRow(
    'CSV export / real time, 48 taxels at 100 Hz',
    frameRate / FRAME_RATE_HZ,
    `${frameRate.toFixed(0)} frames a second`,
    { atLeast: MIN_EXPORT_SPEED },
  );
}

/** The peak of each task, and the size of the file, in MB. */
async function measure(frameCount: number): Promise<Record<(typeof TASKS)[number] | 'size', number>> {
  const folder = scratchFolder();
  const path = join(folder, 'run.mcap');
  const taxelkit = (...words: string[]): SpawnedProcess =>
    startBin('taxelkit', words, { TAXELKIT_BACKEND: 'embedded' });
  const write = await peakMegabytes(writeRecording(path, frameCount));
  const sqlitePath = join(folder, 'copy.db3');
  await copyToSqlite(path, sqlitePath);
  const megabytes = {
    write,
    play: await peakMegabytes(taxelkit('play', path, '--rate', '1000')),
    export: await peakMegabytes(taxelkit('export', path)),
    'play sqlite3': await peakMegabytes(taxelkit('play', sqlitePath, '--rate', '1000')),
    'export sqlite3': await peakMegabytes(taxelkit('export', sqlitePath)),
    size: statSync(path).size / 2 ** 20,
  };
  rmSync(folder, { recursive: true });
  return megabytes;
}

export async function benchRecordings(): Promise<Row[]> {
  const short = await measure(SHORT_FRAMES);
  const long = await measure(10 * SHORT_FRAMES);
  const memoryRows = TASKS.map((task) =>
    ratioRow(
      `Memory to ${task} ${long.size.toFixed(0)} MB / a tenth of that`,
      long[task] / short[task],
      `${long[task].toFixed(0)} MB / ${short[task].toFixed(0)} MB`,
      { atMost: 1.25 },
    ),
  );
  const speedRow = await exportSpeedRow();
  return [...memoryRows, speedRow];
}
