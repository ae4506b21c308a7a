import { UsageError } from '@taxelkit/foundation';
import { Argument, Option, type Command } from 'commander';
import { parseCount, parseHandIds } from '../option-values.js';
import { DEVICE_NAMES, type DeviceName, type DeviceOptions } from './devices/device-options.js';

const EXAMPLES = `
Examples:
  taxelkit doctor
  taxelkit doctor xela --ip 127.0.0.1 --port 5000
  taxelkit doctor rh56 --port /dev/ttyUSB0
  taxelkit doctor inspire-ftp --ip 192.168.123.211
  taxelkit doctor arm --port sim`;

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check the installation, or read a device and say how to start its driver')
    .addArgument(new Argument('[device]', 'what to look for; it is only read').choices(DEVICE_NAMES))
    .option('--port <port>', 'a serial port: a path, tcp://host:port, or sim. With --ip, the TCP port')
    .addOption(new Option('--serial <port>', 'the same as --port without --ip').conflicts(['port', 'ip']))
    .option('--ip <address>', 'a host, or host:port')
    .option('--baud <rate>', 'try only this baud rate (default: all that the device offers)', parseCount)
    .option('--id <ids>', 'of hands: ask only these IDs, with commas', parseHandIds)
    .addOption(new Option('--all-ids', 'of hands: ask every ID, even if 1 or 2 answers').conflicts('id'))
    .addHelpText('after', EXAMPLES)
    .action(async (device: DeviceName | undefined, options: DeviceOptions) => {
      if (device !== undefined) {
        const { examineDevice } = await import('./devices/examine-device.js');
        return examineDevice(device, options);
      }
      if (Object.keys(options).length > 0)
        throw new UsageError('USAGE', `Name the device to look for: ${DEVICE_NAMES.join(', ')}`);
      const { examineInstallation } = await import('./installation.js');
      examineInstallation();
    });
}
