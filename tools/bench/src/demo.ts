import { sleep } from '@taxelkit/foundation/internal';
import { cpuSeconds, median, residentMegabytes } from './measure.js';
import { startBin } from './processes.js';
import type { Row } from './report.js';

const STARTS = 5;
const WARM_UP_MS = 15_000;
const WINDOW_MS = 10_000;

export async function benchDemo(): Promise<Row[]> {
  const startsSec: number[] = [];
  const use = { cores: NaN, megabytes: NaN };
  for (let start = 1; start <= STARTS; start++) {
    const startMs = performance.now();
    const demo = startBin('taxelkit', ['demo', '--port', '0']);
    await demo.waitFor(/Viewer: /);
    startsSec.push((performance.now() - startMs) / 1000);
    if (start === STARTS) {
      await sleep(WARM_UP_MS);
      const beforeSec = cpuSeconds(demo);
      await sleep(WINDOW_MS);
      use.cores = (1000 * (cpuSeconds(demo) - beforeSec)) / WINDOW_MS;
      use.megabytes = residentMegabytes(demo);
    }
    await demo.interrupt();
  }
  const seconds = median(startsSec);
  return [
    {
      what: 'Demo: up after',
      result: `${seconds.toFixed(1)} s`,
      target: { text: '< 3 s', isMet: seconds < 3 },
    },
    {
      what: 'Demo: all drivers and their simulators',
      result: `${(100 * use.cores).toFixed(0)} % of a core, ${use.megabytes.toFixed(0)} MB`,
    },
  ];
}
