import { statSync } from 'node:fs';
import { join } from 'node:path';
import { silentLogger, sleep } from '@taxelkit/foundation';
import { createFile, RecordingFile } from '@taxelkit/recording';
import { scratchFolder } from '@taxelkit/testing';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { residentMegabytes } from '../measure.js';
import { startBin } from '../processes.js';
import { ratioRow, type Row } from '../report.js';
import { loadPipeline } from '../xela/pipeline.js';

const SHORT_FRAMES = 4000;

async function writeRecording(frameCount: number): Promise<{ path: string; peakMb: number }> {
  const path = join(scratchFolder(), 'run.mcap');
  const cdr = (await loadPipeline('uSPa46')).toCdr();
  const file = new RecordingFile(await createFile(path, false), silentLogger);
  let peakMb = 0;
  for (let frame = 0; frame < frameCount; frame++) {
    file.add('/x_taxel_2f', XTaxelSensorTArray, cdr, BigInt(frame) * 10_000_000n);
    if (frame % 50 === 0)
      await file.drained().then(() => (peakMb = Math.max(peakMb, process.memoryUsage.rss() / 2 ** 20)));
  }
  await file.close();
  return { path, peakMb };
}

async function peakMegabytes(words: string[]): Promise<number> {
  const run = startBin('taxelkit', words, { TAXELKIT_BACKEND: 'embedded' });
  let peak = 0;
  while (run.child.exitCode === null) {
    peak = Math.max(peak, residentMegabytes(run) || 0);
    await sleep(50);
  }
  await run.succeeded();
  return peak;
}

export async function benchRecordings(): Promise<Row[]> {
  const [short, long] = [await writeRecording(SHORT_FRAMES), await writeRecording(10 * SHORT_FRAMES)];
  const row = (what: string, shortMb: number, longMb: number): Row =>
    ratioRow(
      `Memory to ${what} ${(statSync(long.path).size / 2 ** 20).toFixed(0)} MB / a tenth of that`,
      longMb / shortMb,
      `${longMb.toFixed(0)} MB / ${shortMb.toFixed(0)} MB`,
      { atMost: 1.25 },
    );
  const rows = [row('write', short.peakMb, long.peakMb)];
  for (const [command = '', ...options] of [['play', '--rate', '1000'], ['export']])
    rows.push(
      row(
        command,
        await peakMegabytes([command, short.path, ...options]),
        await peakMegabytes([command, long.path, ...options]),
      ),
    );
  return rows;
}
