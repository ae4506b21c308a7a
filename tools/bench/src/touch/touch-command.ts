import { createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { scratchFolder } from '@taxelkit/testing';
import { peakMegabytes } from '../measure.js';
import { startBin } from '../processes.js';
import { ratioRow, type Row } from '../report.js';

const FRAME_RATE_HZ = 100;
const TAXEL_COUNT = 24;
const START_SEC = 1_700_000_000;
/** The pad rests for half of this many frames, and is pressed for the other half. */
const CYCLE_FRAMES = 400;
const SPEED_MINUTES = 5;
/** Five minutes in five seconds. */
const MIN_SPEED = 60;
/** Enough for the heap to reach its working size. */
const SHORT_MINUTES = 10;

type Format = 'JSON lines' | 'CSV';

/** The raw counts and the forces of one frame, each as text with commas. */
function readingAt(frame: number): { counts: string; forces: string } {
  const isPressed = frame >= CYCLE_FRAMES / 2;
  const rises = Array.from({ length: 3 * TAXEL_COUNT }, (_, index) => {
    const noise = (7 * index + 3 * frame) % 5;
    return noise + (isPressed ? 1500 : 0);
  });
  return {
    counts: rises.map((rise) => 33_000 + rise).join(),
    forces: rises.map((rise) => (rise / 997).toFixed(6)).join(),
  };
}

function csvHeading(): string {
  const names = Array.from({ length: TAXEL_COUNT }, (_, index) => index + 1).flatMap((taxel) =>
    ['X', 'Y', 'Z'].map((axis) => `${taxel}${axis}`),
  );
  const forceNames = names.map((name) => `Force ${name}`);
  return `Receive time,Send time,Message number,${names.join()},${forceNames.join()}\n`;
}

function* captureLines(format: Format, minutes: number): Generator<string> {
  const cycle = Array.from({ length: CYCLE_FRAMES }, (_, frame) => readingAt(frame));
  if (format === 'CSV') yield csvHeading();
  for (let firstFrame = 0; firstFrame < 60 * minutes * FRAME_RATE_HZ; firstFrame += CYCLE_FRAMES) {
    for (const [index, { counts, forces }] of cycle.entries()) {
      const frame = firstFrame + index;
      const time = (START_SEC + frame / FRAME_RATE_HZ).toFixed(4);
      const module = `{"time":${time},"sensor":"1","model":"uSPa46","integer":[${counts}],"calibrated":[${forces}]}`;
      yield format === 'CSV'
        ? `${time},${time},${frame},${counts},${forces}\n`
        : `{"message":${frame},"time":${time},"sensors":1,"1":${module}}\n`;
    }
  }
}

async function measure(format: Format, minutes: number): Promise<{ seconds: number; megabytes: number }> {
  const folder = scratchFolder();
  const path = join(folder, 'capture');
  await pipeline(captureLines(format, minutes), createWriteStream(path));
  const outputs = ['--out', join(folder, 'touch.csv'), '--plot', join(folder, 'touch.svg')];
  const startMs = performance.now();
  const megabytes = await peakMegabytes(startBin('taxelkit', ['touch', path, ...outputs]));
  const seconds = (performance.now() - startMs) / 1000;
  rmSync(folder, { recursive: true });
  return { seconds, megabytes };
}

async function speedRow(format: Format): Promise<Row> {
  const { seconds } = await measure(format, SPEED_MINUTES);
  return ratioRow(
    `taxelkit touch / real time, a pad at ${FRAME_RATE_HZ} Hz as ${format}`,
    (60 * SPEED_MINUTES) / seconds,
    `${SPEED_MINUTES} minutes in ${seconds.toFixed(1)} s`,
    { atLeast: MIN_SPEED },
  );
}

async function memoryRow(): Promise<Row> {
  const short = await measure('JSON lines', SHORT_MINUTES);
  const long = await measure('JSON lines', 10 * SHORT_MINUTES);
  return ratioRow(
    `Memory of taxelkit touch for ${10 * SHORT_MINUTES} minutes / a tenth of that`,
    long.megabytes / short.megabytes,
    `${long.megabytes.toFixed(0)} MB / ${short.megabytes.toFixed(0)} MB`,
    { atMost: 1.25 },
  );
}

export async function benchTouchCommand(): Promise<Row[]> {
  const json = await speedRow('JSON lines');
  const csv = await speedRow('CSV');
  const memory = await memoryRow();
  return [json, csv, memory];
}
