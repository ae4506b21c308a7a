import { X509Certificate } from 'node:crypto';
import { copyFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { nativeRequire, scratchFolder } from '@taxelkit/testing';
import { loadCertificates } from '../index.js';

// The built package, because jest cannot load the certificate library.
const { createCertificates } = nativeRequire('@taxelkit/websocket-server');
const read = (directory, name) => new X509Certificate(readFileSync(join(directory, name)));

async function made(request) {
  const directory = join(scratchFolder(), 'certs');
  await createCertificates({ directory, ...request });
  return directory;
}

afterEach(() => jest.restoreAllMocks());

it('signs a certificate for loopback and the given names, with private keys', async () => {
  const directory = await made({ ipAddresses: ['127.0.0.9'], dnsNames: ['Robot.test'] });
  const [ca, server] = [read(directory, 'ca.crt'), read(directory, 'server.crt')];
  expect([ca.ca, server.ca, server.verify(ca.publicKey)]).toEqual([true, false, true]);
  expect(server.subjectAltName).toBe(
    'DNS:localhost, DNS:robot.test, IP Address:127.0.0.1, IP Address:0:0:0:0:0:0:0:1, IP Address:127.0.0.9',
  );
  expect(['ca.key', 'server.key'].map((name) => statSync(join(directory, name)).mode & 0o777)).toEqual([
    0o600, 0o600,
  ]);
});

it('renews the server certificate, keeping the CA and the names', async () => {
  const directory = await made({ dnsNames: ['robot.test'] });
  const [ca, first] = [read(directory, 'ca.crt'), read(directory, 'server.crt')];
  await createCertificates({ directory });
  const second = read(directory, 'server.crt');
  expect(read(directory, 'ca.crt').fingerprint256).toBe(ca.fingerprint256);
  expect(second.serialNumber).not.toBe(first.serialNumber);
  expect([second.subjectAltName, second.verify(ca.publicKey)]).toEqual([first.subjectAltName, true]);
});

it('never replaces a CA that has lost its key', async () => {
  const directory = await made();
  rmSync(join(directory, 'ca.key'));
  await expect(createCertificates({ directory })).rejects.toMatchObject({ code: 'CA_UNUSABLE' });
});

it.each([{ ipAddresses: ['robot'] }, { dnsNames: ['127.0.0.1'] }, { dnsNames: ['a, b'] }])(
  'refuses %j',
  async (request) => {
    await expect(made(request)).rejects.toMatchObject({ code: 'USAGE' });
  },
);

it('names the command for certificates that are missing, mismatched or expired', async () => {
  await expect(loadCertificates('/no/such')).rejects.toThrow(
    /missing\.\nRun: taxelkit certs --dir \/no\/such/,
  );
  const [mismatched, expired] = [await made(), await made()];
  copyFileSync(join(mismatched, 'ca.key'), join(mismatched, 'server.key'));
  await expect(loadCertificates(mismatched)).rejects.toThrow(/is not the key of.*\nRun: taxelkit certs/);
  jest.spyOn(Date, 'now').mockReturnValue(Date.parse(read(expired, 'server.crt').validTo) + 1000);
  await expect(loadCertificates(expired)).rejects.toThrow(/expired on.*\nRun: taxelkit certs/);
});
