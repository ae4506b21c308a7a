import { serveSimulator, withSimulatorOptions } from '@taxelkit/device-kit/commands';
import { UsageError } from '@taxelkit/foundation';
import {
  simulatedHands,
  withSimulatedHandOptions,
  type SimulatedHandOptions,
} from '@taxelkit/inspire-tools/internal';
import type { Command } from 'commander';
import { DEFAULT_BAUD_RATE } from '../hand/settings.js';
import { SimulatedFtpBus } from '../sim/simulated-ftp-bus.js';

export function define(command: Command): void {
  withSimulatorOptions(command, () => new SimulatedFtpBus());
  withSimulatedHandOptions(command, [1], DEFAULT_BAUD_RATE)
    .option('--rtu', 'with --tcp, speak RS-485 as through a serial-to-Ethernet converter')
    .action((options: SimulatedHandOptions & { rtu?: true }) => {
      const protocol = options.rtu || options.serial !== undefined ? 'rtu' : 'tcp';
      if (protocol === 'tcp' && options.ids.length > 1)
        throw new UsageError(
          'USAGE',
          'Modbus TCP has one hand on a port. Start another simulator, or add --rtu',
        );
      return serveSimulator(
        `FTP hands (Modbus ${protocol.toUpperCase()}, ID ${options.ids.join(', ')})`,
        new SimulatedFtpBus({ protocol, ...simulatedHands(options) }),
        options,
      );
    });
}
