// `npm run bench [-- GROUP...]`: prints one table. Every figure comes from simulators on loopback.
import { availableParallelism, cpus } from 'node:os';
import { killSpawnedProcesses } from '@taxelkit/testing';
import { benchArm } from './arm/arm.js';
import { benchDatasets } from './datasets/datasets.js';
import { benchDemo } from './demo.js';
import { benchGrasp } from './grasp/grasp.js';
import { benchFtp } from './hands/ftp.js';
import { benchRh56Dds } from './hands/rh56-dds.js';
import { benchRh56Force } from './hands/rh56-force.js';
import { benchRh56Rates } from './hands/rh56-rates.js';
import { formatTable, type Row } from './report.js';
import { benchRecordings } from './touch/recordings.js';
import { benchTouchCommand } from './touch/touch-command.js';
import { benchTouch } from './touch/touch.js';
import { benchFanOut, benchFoxglove } from './web/fan-out.js';
import { benchPage } from './web/page.js';
import { benchCaptures } from './xela/captures.js';
import { benchDds } from './xela/dds.js';
import { benchEncoding } from './xela/encoding.js';
import { benchSimulator } from './xela/simulator.js';

const GROUPS: Readonly<Record<string, () => Promise<Row[]>>> = {
  encoding: benchEncoding,
  captures: benchCaptures,
  simulator: benchSimulator,
  dds: benchDds,
  'fan-out': benchFanOut,
  foxglove: benchFoxglove,
  page: benchPage,
  'rh56-rates': benchRh56Rates,
  'rh56-dds': benchRh56Dds,
  'rh56-force': benchRh56Force,
  ftp: benchFtp,
  arm: benchArm,
  touch: benchTouch,
  'touch-command': benchTouchCommand,
  grasp: benchGrasp,
  recordings: benchRecordings,
  datasets: benchDatasets,
  demo: benchDemo,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const rows: Row[] = [];
try {
  for (const name of wanted) {
    const bench = GROUPS[name];
    if (bench === undefined) throw new Error(`The groups are: ${Object.keys(GROUPS).join(', ')}`);
    console.error(`Measuring: ${name}`);
    rows.push(...(await bench()));
  }
} finally {
  await killSpawnedProcesses();
}
console.log(
  `\nSimulated devices on loopback. ${availableParallelism()} cores of ${cpus()[0]?.model ?? '?'}, Node ${process.version}.\n`,
);
console.log(formatTable(rows));
