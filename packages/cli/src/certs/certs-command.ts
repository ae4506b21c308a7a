import { createCertificates, DEFAULT_CERT_DIR } from '@taxelkit/websocket-server/internal';
import type { Command } from 'commander';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addCommand(program: Command): void {
  program
    .command('certs')
    .description('make a private CA and a server certificate, or renew the latter')
    .option('--dir <folder>', 'where they go', DEFAULT_CERT_DIR)
    .option('--ip <address>', 'an address that clients will use; may be repeated', collect)
    .option('--dns <name>', 'a host name that clients will use; may be repeated', collect)
    .action(async ({ dir, ip, dns }: { dir: string; ip?: string[]; dns?: string[] }) => {
      const issued = await createCertificates({ directory: dir, ipAddresses: ip, dnsNames: dns });
      const names = [...issued.dnsNames, ...issued.ipAddresses].join(', ');
      console.log(
        issued.isNewCa
          ? `Made a new CA. Clients must trust ${issued.caPath}`
          : `Kept the CA, ${issued.caPath}`,
      );
      const lastDay = issued.expiresAt.toISOString().slice(0, 10);
      console.log(`Made a server certificate for ${names}, valid until ${lastDay}`);
      console.log('Start or restart websocket_server_node with this folder as cert_dir.');
    });
}
