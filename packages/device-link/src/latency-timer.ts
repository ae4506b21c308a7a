import { readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';

/** How long this port's USB adapter holds back a short reply, and the file that sets it. */
export function readLatencyTimer(
  port: string,
  devicesFolder = '/sys/bus/usb-serial/devices',
): { latencyMs: number; path: string } | undefined {
  try {
    const path = join(devicesFolder, basename(realpathSync(port)), 'latency_timer');
    return { latencyMs: Number(readFileSync(path, 'utf8')), path };
  } catch {
    // Only FTDI adapters on Linux have that file.
    return undefined;
  }
}
