import type { Logger } from '@taxelkit/foundation';
import { z } from 'zod';
import type { TlsCredentials } from '../certificates/certificate-files.js';

const MIB = 1024 * 1024;
const milliseconds = z.int().min(1).max(3_600_000);

/** One schema gives the library its defaults and the node its parameters. */
export const limitsSchema = z.object({
  pingIntervalMs: milliseconds.default(10_000).describe('The time between pings'),
  pingTimeoutMs: milliseconds.default(10_000).describe('A client whose pong takes longer is dropped'),
  handshakeTimeoutMs: milliseconds
    .default(5000)
    .describe('For TLS, and again for the HTTP request; then 408'),
  maxClients: z.int().min(1).max(10_000).default(100).describe('More are refused with 503'),
  maxMessageBytes: z
    .int()
    .min(16)
    .max(256 * MIB)
    .default(4 * MIB)
    .describe('A larger message closes the connection with 1009'),
  maxJsonDepth: z
    .int()
    .min(1)
    .max(1000)
    .default(32)
    .describe('Deeper JSON gets an error status and is not parsed'),
  maxMessagesPerSec: z
    .int()
    .min(1)
    .default(10_000)
    .describe('A faster client is not read for the rest of that second'),
  maxQueueBytes: z
    .int()
    .min(MIB)
    .max(1024 * MIB)
    .default(16 * MIB)
    .describe('A client with more unsent replies is closed with 1013'),
});

export type Limits = z.output<typeof limitsSchema>;

export interface ServerOptions extends Partial<Limits> {
  /** Default 127.0.0.1. Anything beyond loopback needs `tls` and `token`. */
  host?: string;
  /** Default 9090; 0 picks a free one. */
  port?: number;
  /** From `loadCertificates`, or false for no encryption. */
  tls: TlsCredentials | false;
  /** Clients send it as `?token=` or `Authorization: Bearer`. */
  token?: string;
  /** Pages that may connect besides our own, such as `https://app.example:8080`. */
  allowedOrigins?: readonly string[];
  /** Names that may be in the Host header besides loopback and those in the certificate. */
  allowedHosts?: readonly string[];
  /** Served at `/`, with the files that it holds at start. */
  staticFolder?: string;
  logger?: Logger;
}
