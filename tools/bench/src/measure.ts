import { readFileSync } from 'node:fs';
import { sleep } from '@taxelkit/foundation/internal';
import type { SpawnedProcess } from '@taxelkit/testing';

/** NaN if there are no values. */
export function percentile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((first, second) => first - second);
  return sorted.at(Math.floor(share * (values.length - 1))) ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

/** Microseconds for one call of each function: the median over rounds in which they take turns. */
export function timeCalls<Name extends string>(
  calls: Record<Name, () => unknown>,
  rounds = 21,
  roundMs = 40,
): Record<Name, number> {
  const timings = Object.entries<() => unknown>(calls).map(([name, call]) => ({
    name,
    call,
    samples: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { call, samples } of timings) {
      const startMs = performance.now();
      let count = 0;
      for (; performance.now() - startMs < roundMs; count += 10)
        for (let repeat = 0; repeat < 10; repeat++) call();
      samples.push((1000 * (performance.now() - startMs)) / count);
    }
  }
  return Object.fromEntries(timings.map(({ name, samples }) => [name, median(samples)])) as Record<
    Name,
    number
  >;
}

/** Linux only. */
export function residentMegabytes({ child }: SpawnedProcess): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${String(child.pid)}/status`, 'utf8'))?.[1]) / 1024;
}

/** The most that a process holds until it ends, which it must do with success. */
export async function peakMegabytes(run: SpawnedProcess): Promise<number> {
  let peak = 0;
  while (run.child.exitCode === null) {
    peak = Math.max(peak, residentMegabytes(run) || 0);
    await sleep(10);
  }
  await run.succeeded();
  return peak;
}

/** User and system time of all threads. Linux only, where it counts in hundredths of a second. */
export function cpuSeconds({ child }: SpawnedProcess): number {
  const [userTicks, systemTicks] =
    readFileSync(`/proc/${String(child.pid)}/stat`, 'utf8')
      .split(') ')[1]
      ?.split(' ')
      .slice(11) ?? [];
  return (Number(userTicks) + Number(systemTicks)) / 100;
}
