import { randomUUID, X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import { describeError, expandHome, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import { certificatePaths, readValidPair, type TlsCredentials } from './certificate-files.js';

const DNS_NAME = /^(\*\.)?[\w-]{1,63}(\.[\w-]{1,63})*$/;

export interface CertificateRequest {
  directory: string;
  /** With neither these nor `dnsNames`, a renewal keeps those of the present certificate. Loopback is always added. */
  ipAddresses?: readonly string[];
  dnsNames?: readonly string[];
}

export interface IssuedCertificates {
  caPath: string;
  isNewCa: boolean;
  ipAddresses: string[];
  dnsNames: string[];
  expiresAt: Date;
}

async function presentNames(certPath: string, kind: 'DNS' | 'IP Address'): Promise<string[]> {
  const listed = await readFile(certPath)
    .then((pem) => new X509Certificate(pem).subjectAltName ?? '')
    .catch(() => '');
  const prefix = `${kind}:`;
  return listed
    .split(', ')
    .filter((entry) => entry.startsWith(prefix))
    .map((entry) => entry.slice(prefix.length));
}

function checkedAddress(address: string): string {
  if (isIP(address) === 0 || address.includes('%'))
    throw new UsageError('USAGE', `"${address}" is not an IP address; names go after --dns`);
  if (isIP(address) === 4) return address;
  // URL gives an IPv6 address its shortest spelling, in brackets.
  return new URL(`ws://[${address}]`).hostname.slice(1, -1);
}

function checkedName(name: string): string {
  const ascii = domainToASCII(name);
  if (isIP(name) === 0 && !/[/:]/.test(name) && DNS_NAME.test(ascii)) return ascii;
  throw new UsageError('USAGE', `"${name}" is not a host name; addresses go after --ip`);
}

/** The file appears whole or not at all, and has its mode from the start, so others can never read a key. */
async function writeAtomically(path: string, text: string, mode: number): Promise<void> {
  const temporary = `${path}.${randomUUID()}`;
  await writeFile(temporary, text, { mode, flag: 'wx' });
  await rename(temporary, path);
}

async function writePair(paths: TlsCredentials, pair: TlsCredentials): Promise<void> {
  await writeAtomically(paths.key, pair.key, 0o600);
  await writeAtomically(paths.cert, pair.cert, 0o644);
}

async function readCa(paths: TlsCredentials): Promise<TlsCredentials> {
  return readValidPair(paths).catch((cause: unknown) => {
    const advice =
      'Restore it, or move ca.crt and ca.key away to get a new CA, which every client must then trust anew';
    throw new TaxelkitError('CA_UNUSABLE', `Cannot use the CA: ${describeError(cause)}.\n${advice}`, {
      cause,
    });
  });
}

/** Makes a private root CA unless the folder has one, and a new server certificate signed by it. */
export async function createCertificates({
  directory,
  ipAddresses = [],
  dnsNames = [],
}: CertificateRequest): Promise<IssuedCertificates> {
  const caPaths = certificatePaths(directory, 'ca');
  const serverPaths = certificatePaths(directory, 'server');
  const keepsNames = ipAddresses.length + dnsNames.length === 0;
  const wantedAddresses = keepsNames ? await presentNames(serverPaths.cert, 'IP Address') : ipAddresses;
  const wantedNames = keepsNames ? await presentNames(serverPaths.cert, 'DNS') : dnsNames;
  const names = {
    ipAddresses: [...new Set(['127.0.0.1', '::1', ...wantedAddresses.map(checkedAddress)])],
    dnsNames: [...new Set(['localhost', ...wantedNames.map(checkedName)])],
  };

  // Loaded late: the library is large and installs a global polyfill, and servers never need it.
  const { issueCa, issueServerCertificate } = await import('./x509.js');
  const isNewCa = !existsSync(caPaths.cert) && !existsSync(caPaths.key);
  const ca = isNewCa ? await issueCa() : await readCa(caPaths);
  const server = await issueServerCertificate(ca, names);
  try {
    await mkdir(expandHome(directory), { recursive: true });
    if (isNewCa) await writePair(caPaths, ca);
    await writePair(serverPaths, server);
  } catch (cause) {
    throw new TaxelkitError('FILE_UNWRITABLE', `Cannot write to ${directory}: ${describeError(cause)}`, {
      cause,
    });
  }
  return {
    caPath: caPaths.cert,
    isNewCa,
    ...names,
    expiresAt: new Date(new X509Certificate(server.cert).validTo),
  };
}
