import { basename } from 'node:path';
import { silentLogger, UsageError, YamlFile, type Logger } from '@taxelkit/foundation';
import {
  ARM_MODEL_NAMES,
  armModel,
  type ArmModel,
  type ArmModelName,
  type JointLimits,
} from './arm-models.js';
import { parseModeConfig, type ModeConfig } from './mode-config.js';
import { parseMotorConfig, type MotorConfig } from './motor-config.js';
import { readUrdfLimits } from './urdf-limits.js';

export interface RobotSources {
  robot_model?: ArmModelName;
  motor_configs?: string;
  mode_configs?: string;
  robot_description?: string;
}

export interface RobotConfig extends MotorConfig {
  modes: ModeConfig;
  /** By joint or finger. Empty when neither a URDF nor the model is known. */
  limits: Map<string, JointLimits>;
  model: ArmModel | undefined;
}

/** Files win over the built-in model, and a URDF over its limits. */
export async function loadRobotConfig(
  { robot_model, motor_configs = '', mode_configs = '', robot_description = '' }: RobotSources,
  logger: Logger = silentLogger,
): Promise<RobotConfig> {
  if (robot_model === undefined && motor_configs === '')
    throw new UsageError(
      'PARAMETER_INVALID',
      `Set motor_configs to a file, or robot_model to one of ${ARM_MODEL_NAMES.join(', ')}`,
    );
  // The vendor names each motor config after its arm.
  const modelName = robot_model ?? ARM_MODEL_NAMES.find((name) => basename(motor_configs) === `${name}.yaml`);
  const model = modelName && armModel(modelName);
  const open = async (path: string, name: string, builtIn: object = {}): Promise<YamlFile> =>
    path === '' ? new YamlFile(name, JSON.stringify(builtIn)) : YamlFile.read(path);

  const motors = parseMotorConfig(await open(motor_configs, 'robot_model', model?.motorConfig), logger);
  const modes = parseModeConfig(
    await open(mode_configs, 'mode_configs', robot_model && model?.modeConfig),
    motors,
    logger,
  );
  const limits = new Map([
    ...(model?.limits ?? []),
    ...(robot_description.trim() === '' ? [] : readUrdfLimits(robot_description)),
  ]);
  return { ...motors, port: modes.port ?? motors.port, modes, limits, model };
}
