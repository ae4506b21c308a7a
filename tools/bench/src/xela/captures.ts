import { scratchFile } from '@taxelkit/testing';
import { readCapture } from '@taxelkit/xela-core';
import { median } from '../measure.js';
import { ratioRow, type Row } from '../report.js';

const TAXELS = 24;
const FRAMES = 3000;
const ROUNDS = 9;
const AXIS_NAMES = Array.from({ length: TAXELS }, (_, index) =>
  ['X', 'Y', 'Z'].map((axis) => `${index + 1}${axis}`),
).flat();

/** The same frames in both forms. */
function writeCaptures(isCalibrated: boolean): { csvPath: string; jsonPath: string } {
  const forceNames = isCalibrated ? AXIS_NAMES.map((name) => `Force ${name}`) : [];
  const rows = [['Receive time', 'Send time', 'Message number', ...AXIS_NAMES, ...forceNames].join(',')];
  const jsonLines: string[] = [];
  for (let message = 1; message <= FRAMES; message++) {
    const time = 1_700_000_000 + message / 83;
    const integer = AXIS_NAMES.map((_, index) => 32_000 + ((message * 7 + index * 131) % 5000));
    const forces = forceNames.map((_, index) => (((message * 13 + index * 977) % 20_000) - 10_000) / 1e5);
    const calibrated = isCalibrated ? forces : undefined;
    const module = JSON.stringify({ sensor: '1', model: 'uSPa46', taxels: TAXELS, integer, calibrated });
    rows.push([time, time, message, ...integer, ...forces].join(','));
    jsonLines.push(`{"message":${message},"time":${time},"sensors":1,"1":${module}}`);
  }
  return {
    csvPath: scratchFile('capture.csv', `${rows.join('\n')}\n`),
    jsonPath: scratchFile('capture.jsonl', `${jsonLines.join('\n')}\n`),
  };
}

async function processorMicrosecondsPerFrame(path: string): Promise<number> {
  const start = process.cpuUsage();
  let frameCount = 0;
  for await (const entry of readCapture(path)) if (entry.kind === 'frame') frameCount += 1;
  const { user, system } = process.cpuUsage(start);
  if (frameCount !== FRAMES) throw new Error(`${path} gave ${frameCount} of its ${FRAMES} frames`);
  return (user + system) / FRAMES;
}

export async function benchCaptures(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const kind of ['raw', 'calibrated']) {
    const { csvPath, jsonPath } = writeCaptures(kind === 'calibrated');
    const csvCosts: number[] = [];
    const jsonCosts: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      csvCosts.push(await processorMicrosecondsPerFrame(csvPath));
      jsonCosts.push(await processorMicrosecondsPerFrame(jsonPath));
    }
    const csv = median(csvCosts);
    const json = median(jsonCosts);
    const detail = `${csv.toFixed(1)} µs / ${json.toFixed(1)} µs`;
    rows.push(
      ratioRow(`A CSV row / the frame as JSON, ${TAXELS} ${kind} taxels`, csv / json, detail, { atMost: 3 }),
    );
  }
  return rows;
}
