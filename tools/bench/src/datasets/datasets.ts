import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@taxelkit/testing';
import { peakMegabytes } from '../measure.js';
import { startBin } from '../processes.js';
import { ratioRow, type Row } from '../report.js';
import { type CameraKind, writeEpisode } from './write-episode.js';

const EPISODE_SEC = 20;
/** Raw pictures fill 55 MB a second. */
const RAW_EPISODE_SEC = 15;

interface Measurement {
  megabytes: number;
  recordedSec: number;
  exportSec: number;
}

async function measureExport(
  episodeCount: number,
  lengthSec: number,
  cameraKind: CameraKind,
): Promise<Measurement> {
  const episodes = scratchFolder();
  const output = scratchFolder();
  const pathOf = (episode: number): string => join(episodes, `episode_${episode}.mcap`);
  await writeEpisode(pathOf(0), lengthSec, cameraKind);
  for (let episode = 1; episode < episodeCount; episode++) copyFileSync(pathOf(0), pathOf(episode));

  const words = ['export', episodes, '--format', 'lerobot', '--out', join(output, 'dataset')];
  const startMs = performance.now();
  const megabytes = await peakMegabytes(startBin('taxelkit', words, { TAXELKIT_BACKEND: 'embedded' }));
  const exportSec = (performance.now() - startMs) / 1000;
  for (const folder of [episodes, output]) rmSync(folder, { recursive: true });
  return { megabytes, recordedSec: episodeCount * lengthSec, exportSec };
}

function memoryRow(what: string, large: Measurement, small: Measurement): Row {
  const detail = `${large.megabytes.toFixed(0)} MB / ${small.megabytes.toFixed(0)} MB`;
  return ratioRow(what, large.megabytes / small.megabytes, detail, { atMost: 1.25 });
}

function speedRow(what: string, { recordedSec, exportSec }: Measurement): Row {
  return ratioRow(what, recordedSec / exportSec, `${recordedSec} s / ${exportSec.toFixed(1)} s`, {
    atLeast: 10,
  });
}

export async function benchDatasets(): Promise<Row[]> {
  const one = await measureExport(1, EPISODE_SEC, 'JPEG');
  const ten = await measureExport(10, EPISODE_SEC, 'JPEG');
  const long = await measureExport(1, 10 * EPISODE_SEC, 'JPEG');
  const raw = await measureExport(1, RAW_EPISODE_SEC, 'raw');
  return [
    memoryRow('Memory for a dataset of ten episodes / of one', ten, one),
    memoryRow('Memory for an episode ten times as long / for that one', long, one),
    speedRow('Recorded time / time to export it, two JPEG cameras', ten),
    speedRow('The same with two raw cameras', raw),
  ];
}
