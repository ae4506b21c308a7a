import { serveSimulator, withSimulatorOptions, type SimulatorOptions } from '@taxelkit/device-kit/commands';
import { SimulatedServoBus } from '@taxelkit/dynamixel';
import { Option, type Command } from 'commander';
import { simulateServos } from '../arm/simulate-servos.js';
import { ARM_MODEL_NAMES, type ArmModelName } from '../config/arm-models.js';
import { loadRobotConfig } from '../config/robot-config.js';

export function define(command: Command): void {
  withSimulatorOptions(command, () => new SimulatedServoBus([]))
    .addOption(new Option('--robot-model <model>', 'which arm (default: wx250s)').choices(ARM_MODEL_NAMES))
    .option('--motor-configs <file>', 'the robot of this motor config instead')
    .action(async (options: SimulatorOptions & { robotModel?: ArmModelName; motorConfigs?: string }) => {
      const { motorConfigs, turnaround } = options;
      const defaultModel = motorConfigs === undefined ? 'wx250s' : undefined;
      const robotModel = options.robotModel ?? defaultModel;
      const config = await loadRobotConfig({ robot_model: robotModel, motor_configs: motorConfigs });
      const servos = simulateServos(config, { turnaroundMs: turnaround, isExact: true });
      return serveSimulator(`${config.motors.size} servos`, servos, options);
    });
}
