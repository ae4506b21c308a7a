// A lock keeps out only programs that ask for it, so the others are looked for in Linux's /proc.
import { readdirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';

const PROCESS_ID = /^\d+$/;
const PSEUDO_TERMINAL = /^\/dev\/pts\/\d+$/;
const PSEUDO_TERMINAL_MAKER = /^\/dev\/(pts\/)?ptmx$/;
/** The search gives way this often, so that it does not delay a driver's own work. */
const SLICE_MS = 0.5;

/** Files in /proc vanish at any time, and those of other users may not be read. */
function orElse<Value>(read: () => Value, fallback: Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function filesOpenIn(processId: string): string[] {
  const folder = `/proc/${processId}/fd`;
  const descriptors = orElse(() => readdirSync(folder), []);
  return descriptors.map((descriptor) => orElse(() => readlinkSync(`${folder}/${descriptor}`), ''));
}

export function holds(processId: string, device: string): boolean {
  const files = filesOpenIn(processId);
  // A program such as socat keeps both ends of the pseudo-terminals that it makes, and reads only its own.
  const isMaker = PSEUDO_TERMINAL.test(device) && files.some((file) => PSEUDO_TERMINAL_MAKER.test(file));
  return files.includes(device) && !isMaker;
}

/** The other programs that have this port open, each as "name (process 123)". Only root sees other users' programs. */
export async function findPortHolders(path: string): Promise<string[]> {
  const device = orElse(() => realpathSync(path), path);
  const processIds = orElse(() => readdirSync('/proc'), []).filter((name) => PROCESS_ID.test(name));
  const holders: string[] = [];
  let sliceStartMs = performance.now();
  for (const processId of processIds) {
    if (Number(processId) !== process.pid && holds(processId, device)) {
      const name = orElse(() => readFileSync(`/proc/${processId}/comm`, 'utf8').trim(), 'a program');
      holders.push(`${name} (process ${processId})`);
    }
    if (performance.now() - sliceStartMs < SLICE_MS) continue;
    await nextTurn();
    sliceStartMs = performance.now();
  }
  return holders;
}
