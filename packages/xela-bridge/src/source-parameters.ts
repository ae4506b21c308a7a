// The parameters that say how to reach xela_server. Each node gives them its own name and default.
import { DEFAULT_SERVER_PORT, serverUrl } from '@taxelkit/xela-core/internal';
import { z } from 'zod';

export const HOUR_MS = 3_600_000;

export const serverHost = z
  .string()
  .refine(
    (host) => serverUrl(host, 1) !== undefined,
    'it takes a host name or IP address, with or without ws://',
  );

export const serverPort = z
  .int()
  .min(1)
  .max(65535)
  .default(DEFAULT_SERVER_PORT)
  .describe('Its WebSocket port');

export function silenceTimeout(defaultMs: number): z.ZodDefault<z.ZodInt> {
  return z
    .int()
    .min(0)
    .max(HOUR_MS)
    .default(defaultMs)
    .describe('Reopen a connection that is silent for this long; 0 for never');
}
