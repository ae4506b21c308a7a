// Usage: npm run fit-slip [-- --out DIR]. With --out, it writes each run's alarms as DIR/RUN.csv, for another scorer.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect, parseArgs } from 'node:util';
import { samplesFolder } from '@taxelkit/testing';
import { Fitter } from './fitter.js';
import { alarmsOfTracker } from './replay.js';
import { objectOf, readCarriedBox, readSwungBoxes, type Run } from './runs.js';
import { describeFigures, score } from './score.js';

function writeAlarms(folder: string, run: Run, alarms: readonly boolean[]): void {
  const rows = alarms.map((isSlipping, frame) => `${frame},${Number(isSlipping)}\n`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${run.name}.csv`), `frame,slipping\n${rows.join('')}`);
}

const { values: options } = parseArgs({ options: { out: { type: 'string' } } });
if (samplesFolder === undefined) {
  console.error('Set TAXELKIT_SAMPLES to the folder that holds xela/slip and xela/grasps.');
  process.exit(2);
}

const swungBoxes = readSwungBoxes();
const carriedBox = readCarriedBox();
const fitter = new Fitter(swungBoxes, carriedBox);

const unseenAlarms = new Map<Run, boolean[]>();
const unseenAlarmsOf = (run: Run): boolean[] => unseenAlarms.get(run) ?? [];
for (const object of new Set(swungBoxes.map(objectOf))) {
  const modelWithout = fitter.fit((run) => objectOf(run) !== object);
  const runs = swungBoxes.filter((run) => objectOf(run) === object);
  for (const run of runs) unseenAlarms.set(run, alarmsOfTracker(run, modelWithout));
  console.log(`${object}: ${describeFigures(score(runs, unseenAlarmsOf))}`);
}
if (options.out !== undefined) {
  for (const [run, alarms] of unseenAlarms) writeAlarms(options.out, run, alarms);
}

const model = fitter.fit(() => true);
const fittedAlarmsOf = (run: Run): boolean[] => alarmsOfTracker(run, model);
console.log(
  '\nRecordings by the Intelligent Manipulation Lab. Slips of the swung boxes are model-labelled from its marker.',
);
console.log(
  `Each object by a model chosen without it: ${describeFigures(score(swungBoxes, unseenAlarmsOf))}`,
);
console.log(`All objects by the model below: ${describeFigures(score(swungBoxes, fittedAlarmsOf))}`);
console.log(`The carried box, with the lab's labels: ${describeFigures(score(carriedBox, fittedAlarmsOf))}`);
console.log(`\nSLIP_MODEL = ${inspect(model)}`);
