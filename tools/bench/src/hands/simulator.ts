import { startBin } from '../processes.js';

/** A device simulator in its own process, which times its replies exactly. */
export async function withSimulator<Result>(
  words: readonly string[],
  measure: (port: string) => Promise<Result>,
): Promise<Result> {
  const simulator = startBin('taxelkit', ['sim', ...words, '--tcp', '0']);
  const [port] = await simulator.waitFor(/tcp:\S+/);
  return measure(port).finally(() => simulator.interrupt());
}

/** How many times a second `cycle` runs, one after another. */
export async function rateHz(cycle: () => Promise<unknown>, durationMs = 4000): Promise<number> {
  const startMs = performance.now();
  let count = 0;
  for (; performance.now() - startMs < durationMs; count++) await cycle();
  return (1000 * count) / (performance.now() - startMs);
}
