import { readLatencyTimer } from '@taxelkit/device-link/internal';

/** A warning with the remedy, if this port's USB adapter holds replies too long for this rate. */
export function latencyWarning(port: string, rateHz: number, devicesFolder?: string): string | undefined {
  const timer = readLatencyTimer(port, devicesFolder);
  if (timer === undefined) return undefined;
  const { latencyMs, path } = timer;
  // A read takes the timer and about 2 ms on the wire, and commands and services need their share.
  if (latencyMs <= 1 || !(latencyMs + 2 > 0.7 * (1000 / rateHz))) return undefined;
  return `The adapter's latency timer is ${latencyMs} ms, which allows at most ${Math.floor(1000 / latencyMs)} reads a second. Run: echo 1 | sudo tee ${path}`;
}
