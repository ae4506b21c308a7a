import type { SpawnedProcess } from './spawned-process.js';

/** Waits for `taxelkit sim … --tcp` to listen. `tell` gives it a fault command, and waits until that is done. */
export async function whenSimulating(
  simulator: SpawnedProcess,
): Promise<{ simulator: SpawnedProcess; port: string; tell: (line: string) => Promise<string> }> {
  const [port] = await simulator.waitFor(/tcp:\S+/);
  const tell = (line: string): Promise<string> => {
    simulator.child.stdin.write(`${line}\n`);
    return simulator.stdout.next((answer) => answer === `Done: ${line}`);
  };
  return { simulator, port, tell };
}
