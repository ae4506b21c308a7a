import { parseCount, parseIds } from '@taxelkit/device-kit/commands';
import type { DeviceOptions } from '@taxelkit/device-kit/probe';
import { DEVICES } from '@taxelkit/devices';
import { didYouMean, UsageError } from '@taxelkit/foundation/internal';
import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation.js';
import { isModulePath, loadUserDevice } from '../user-modules.js';
import { examineDevice } from './examine-device.js';
import { examineInstallation } from './installation.js';

export function addCommand(program: Command, { userDevices }: Invocation): void {
  const devices = [...DEVICES, ...userDevices].filter(({ probe }) => probe !== undefined);
  const names = devices.map(({ name }) => name);
  const choices = `${names.join(', ')}, or the path of your own module`;
  const examples = devices.map(({ name, probeExample = '' }) => `  taxelkit doctor ${name} ${probeExample}`);
  program
    .command('doctor')
    .description('check the installation, or read a device and say how to start its driver')
    .argument('[device]', `what to look for: ${choices}. It is only read`)
    .option('--port <port>', 'a serial port: a path, tcp://host:port, or sim. With --ip, the TCP port')
    .addOption(new Option('--serial <port>', 'the same as --port without --ip').conflicts(['port', 'ip']))
    .option('--ip <address>', 'a host, or host:port')
    .option('--baud <rate>', 'try only this baud rate (default: all that the device offers)', parseCount)
    .option('--id <ids>', 'of hands: ask only these IDs, with commas', parseIds)
    .addOption(new Option('--all-ids', 'of hands: ask every ID, even if 1 or 2 answers').conflicts('id'))
    .addHelpText('after', ['\nExamples:', '  taxelkit doctor', ...examples].join('\n'))
    .action(async (name: string | undefined, options: DeviceOptions) => {
      if (name === undefined) {
        if (Object.keys(options).length > 0)
          throw new UsageError('USAGE', `Name the device to look for: ${choices}`);
        examineInstallation();
        return;
      }
      const device = isModulePath(name)
        ? await loadUserDevice(name)
        : devices.find((known) => known.name === name);
      if (device === undefined)
        throw new UsageError(
          'USAGE',
          `The doctor knows no "${name}".${didYouMean(name, names)} It takes ${choices}`,
        );
      await examineDevice(device, options);
    });
}
