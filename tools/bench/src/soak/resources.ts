import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { sleep } from '@taxelkit/foundation/internal';
import type { SpawnedProcess } from '@taxelkit/testing';
import { cpuSeconds, median, residentMegabytes } from '../measure.js';
import type { Row } from '../report.js';

/** From the second quarter of the run to the last. The heap grows in steps, and clients come and go. */
const MAX_GROWTH = { megabytes: 30, handles: 8 };
/** A shorter run is all warm-up, so it can show only a fast leak. */
const WARM_UP = { minutes: 10, megabytes: 80 };

interface Sample {
  timeSec: number;
  benchCpuSec: number;
  /** Summed over the computer's cores. */
  idleSec: number;
  megabytes: number;
  handles: number;
}

function growthRow(what: string, samples: readonly number[], limit: number): Row {
  const quarter = (index: number): number =>
    median(samples.slice((index * samples.length) / 4, ((index + 1) * samples.length) / 4));
  return {
    what: `${what}, by quarter`,
    result: [0, 1, 2, 3].map((index) => quarter(index).toFixed(0)).join(', '),
    target: { text: `last ≤ second + ${limit}`, isMet: quarter(3) <= quarter(1) + limit },
  };
}

function processorRow(samples: readonly Sample[]): Row {
  const growthOf = (field: keyof Sample): number =>
    (samples.at(-1)?.[field] ?? NaN) - (samples.at(0)?.[field] ?? NaN);
  const coresOf = (field: keyof Sample): string => (growthOf(field) / growthOf('timeSec')).toFixed(2);
  return {
    what: `Cores, of ${cpus().length}`,
    result: `${coresOf('benchCpuSec')} for the bench, ${coresOf('idleSec')} idle`,
  };
}

/** What the bench's process uses as the run goes on. */
export class Resources {
  readonly #bench: SpawnedProcess;
  readonly #minutes: number;
  readonly #samples: Sample[] = [];

  constructor(bench: SpawnedProcess, minutes: number) {
    this.#bench = bench;
    this.#minutes = minutes;
  }

  async sampleOneSecond(): Promise<void> {
    const megabytes = residentMegabytes(this.#bench);
    this.#samples.push({
      timeSec: performance.now() / 1000,
      benchCpuSec: cpuSeconds(this.#bench),
      idleSec: cpus().reduce((sum, { times }) => sum + times.idle / 1000, 0),
      megabytes,
      handles: readdirSync(`/proc/${String(this.#bench.child.pid)}/fd`).length,
    });
    const minute = this.#samples.length / 60;
    if (Number.isInteger(minute))
      console.error(`${minute} of ${this.#minutes} minutes: ${megabytes.toFixed(0)} MB`);
    await sleep(1000);
  }

  rows(): Row[] {
    const megabytes = this.#samples.map((sample) => sample.megabytes);
    const handles = this.#samples.map((sample) => sample.handles);
    const maxMegabytes = this.#minutes < WARM_UP.minutes ? WARM_UP.megabytes : MAX_GROWTH.megabytes;
    return [
      growthRow('Memory in MB', megabytes, maxMegabytes),
      growthRow('Open handles', handles, MAX_GROWTH.handles),
      processorRow(this.#samples),
    ];
  }
}
