import { describeSimulatorCommands, type SimulatedWire } from '@taxelkit/device-link/internal';
import { SimulatedServoBus } from '@taxelkit/dynamixel';
import { UsageError } from '@taxelkit/foundation';
import { SimulatedFtpBus } from '@taxelkit/inspire-ftp-hand';
import {
  ARM_MODEL_NAMES,
  loadRobotConfig,
  simulateServos,
  type ArmModelName,
} from '@taxelkit/interbotix-xs-sdk/internal';
import {
  DEFAULT_BAUD_RATE,
  SimulatedRh56Bus,
  type SimulatedBusOptions,
} from '@taxelkit/rh56-controller/internal';
import { Option, type Command } from 'commander';
import { parseCount, parseHandIds, parseMilliseconds, parsePort, parseRawAngle } from '../option-values.js';
import { serveSimulator, type EndpointOptions } from './serve-simulator.js';

interface HandOptions extends EndpointOptions {
  ids: number[];
  baud: number;
  turnaround?: number;
  object: number;
  seed: number;
  ideal?: true;
}

function addDevice(sim: Command, name: string, description: string, example: () => SimulatedWire): Command {
  return sim
    .command(name)
    .description(description)
    .option('--serial <path>', 'a serial port, or one end of a pair of pseudo-terminals')
    .option('--tcp <port>', 'a port on loopback; 0 picks a free one', parsePort)
    .option('--turnaround <ms>', 'from the end of a request to the start of its reply', parseMilliseconds)
    .addHelpText(
      'after',
      () => `\nCommands on standard input:\n${describeSimulatorCommands(example().commands)}`,
    );
}

function withHandOptions(command: Command, defaultIds: number[]): Command {
  return command
    .option('--ids <ids>', "the hands' IDs, with commas", parseHandIds, defaultIds)
    .option('--baud <rate>', 'sets the time on the wire', parseCount, DEFAULT_BAUD_RATE)
    .option('--object <angle>', 'the angle at which the fingers meet an object; 0 for none', parseRawAngle, 0)
    .option('--seed <number>', "picks the fingers' traits, within those of real hands", parseCount, 1)
    .option('--ideal', 'fingers with no zero offset, drag, settling error or other trait');
}

function busOptions({ ids, baud, turnaround, object, seed, ideal }: HandOptions): SimulatedBusOptions {
  return {
    handIds: ids,
    baudRate: baud,
    turnaroundMs: turnaround,
    isExact: true,
    seed,
    isIdeal: ideal,
    object: { touchAngle: object, stiffness: 1 },
  };
}

export function addSimCommand(program: Command): void {
  const sim = program
    .command('sim')
    .description('simulate a device, down to its bytes, for any driver to talk to');

  withHandOptions(
    addDevice(sim, 'rh56', 'Inspire RH56 hands on one bus', () => new SimulatedRh56Bus()),
    [1, 2],
  ).action((options: HandOptions) => {
    return serveSimulator(
      `RH56 hands (ID ${options.ids.join(', ')})`,
      new SimulatedRh56Bus(busOptions(options)),
      options,
    );
  });

  withHandOptions(
    addDevice(
      sim,
      'inspire-ftp',
      'an Inspire FTP hand on Modbus TCP, or several on RS-485',
      () => new SimulatedFtpBus(),
    ),
    [1],
  )
    .option('--rtu', 'with --tcp, speak RS-485 as through a serial-to-Ethernet converter')
    .action((options: HandOptions & { rtu?: true }) => {
      const protocol = options.rtu || options.serial !== undefined ? 'rtu' : 'tcp';
      if (protocol === 'tcp' && options.ids.length > 1)
        throw new UsageError(
          'USAGE',
          'Modbus TCP has one hand on a port. Start another simulator, or add --rtu',
        );
      return serveSimulator(
        `FTP hands (Modbus ${protocol.toUpperCase()}, ID ${options.ids.join(', ')})`,
        new SimulatedFtpBus({ protocol, ...busOptions(options) }),
        options,
      );
    });

  addDevice(sim, 'dynamixel', 'the DYNAMIXEL servos of an Interbotix arm', () => new SimulatedServoBus([]))
    .addOption(new Option('--robot-model <model>', 'which arm (default: wx250s)').choices(ARM_MODEL_NAMES))
    .option('--motor-configs <file>', 'the robot of this motor config instead')
    .action(
      async (
        options: EndpointOptions & { robotModel?: ArmModelName; motorConfigs?: string; turnaround?: number },
      ) => {
        const { motorConfigs, turnaround } = options;
        const defaultModel = motorConfigs === undefined ? 'wx250s' : undefined;
        const robotModel = options.robotModel ?? defaultModel;
        const config = await loadRobotConfig({ robot_model: robotModel, motor_configs: motorConfigs });
        return serveSimulator(
          `${config.motors.size} servos`,
          simulateServos(config, { turnaroundMs: turnaround, isExact: true }),
          options,
        );
      },
    );
}
