import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  describeError,
  expandHome,
  silentLogger,
  TaxelkitError,
  type Logger,
} from '@taxelkit/foundation/internal';

export const DEFAULT_CERT_DIR = '~/.config/taxelkit/certs';
export const DAY_MS = 86_400_000;
const EXPIRY_WARNING_MS = 30 * DAY_MS;

/** In PEM. */
export interface TlsCredentials {
  cert: string;
  key: string;
}

export function certificatePaths(directory: string, owner: 'ca' | 'server'): TlsCredentials {
  return {
    cert: join(expandHome(directory), `${owner}.crt`),
    key: join(expandHome(directory), `${owner}.key`),
  };
}

/** Reads a certificate with its key, and throws a plain reason if they cannot be used now. */
export async function readValidPair(
  paths: TlsCredentials,
): Promise<TlsCredentials & { expiresAtMs: number }> {
  const cert = await readFile(paths.cert, 'utf8');
  const key = await readFile(paths.key, 'utf8');
  const certificate = new X509Certificate(cert);
  const expiresAtMs = Date.parse(certificate.validTo);
  if (!certificate.checkPrivateKey(createPrivateKey(key)))
    throw new Error(`${paths.key} is not the key of ${paths.cert}`);
  if (expiresAtMs < Date.now()) throw new Error(`${paths.cert} expired on ${certificate.validTo}`);
  if (Date.parse(certificate.validFrom) > Date.now()) {
    throw new Error(
      `${paths.cert} is not valid before ${certificate.validFrom}; is this machine's clock right?`,
    );
  }
  return { cert, key, expiresAtMs };
}

function quoteForShell(directory: string): string {
  if (/^[\w~/.-]+$/.test(directory)) return directory;
  // A shell does not expand ~ inside quotes.
  const escaped = expandHome(directory).replaceAll("'", `'\\''`);
  return `'${escaped}'`;
}

/** Loads `server.crt` and `server.key`. A problem with them names the command that mends it. */
export async function loadCertificates(
  directory: string,
  logger: Logger = silentLogger,
): Promise<TlsCredentials> {
  const remedy = `Run: taxelkit certs --dir ${quoteForShell(directory)}`;
  try {
    const { cert, key, expiresAtMs } = await readValidPair(certificatePaths(directory, 'server'));
    const leftMs = expiresAtMs - Date.now();
    if (leftMs < EXPIRY_WARNING_MS)
      logger.warn(`The server certificate expires in ${Math.ceil(leftMs / DAY_MS)} days. ${remedy}`);
    return { cert, key };
  } catch (cause) {
    const { code, path = '' } = cause as NodeJS.ErrnoException;
    const problem = code === 'ENOENT' ? `${path} is missing` : describeError(cause);
    throw new TaxelkitError('CERTIFICATE_UNUSABLE', `Cannot use TLS: ${problem}.\n${remedy}`, { cause });
  }
}
