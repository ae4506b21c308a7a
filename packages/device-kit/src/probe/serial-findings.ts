import { readLatencyTimer, shellWord } from '@taxelkit/device-link/internal';
import type { Finding } from './finding.js';
import type { SerialPlace } from './place.js';

/** A converter has a baud rate of its own, which we can neither choose nor see. */
export function describeLine({ kind, port }: SerialPlace, baudRate: number): string {
  return kind === 'converter' ? `on ${port}, at the converter's baud rate` : `on ${port} at ${baudRate} baud`;
}

export function checkLatencyTimer({ kind, port }: SerialPlace, devicesFolder?: string): Finding[] {
  if (kind !== 'local') return [];
  const subject = 'USB latency';
  const timer = readLatencyTimer(port, devicesFolder);
  if (timer === undefined)
    return [{ verdict: 'note', subject, text: 'not readable; only FTDI adapters on Linux show their timer' }];
  const { latencyMs, path } = timer;
  if (latencyMs <= 1) return [{ verdict: 'ok', subject, text: `${latencyMs} ms` }];
  const text = `${latencyMs} ms, which allows at most ${Math.floor(1000 / latencyMs)} reads a second`;
  return [{ verdict: 'note', subject, text, remedy: `Run: echo 1 | sudo tee ${shellWord(path)}` }];
}
