import { basename } from 'node:path';
import { silentLogger, UsageError, YamlFile, type Logger } from '@taxelkit/foundation/internal';
import {
  ARM_MODEL_NAMES,
  armModel,
  type ArmModel,
  type ArmModelName,
  type JointLimits,
} from './arm-models.js';
import { checkNames, checkSleepPose, describeModelMismatch, findRegisterMistakes } from './config-checks.js';
import { parseModeConfig, type ModeConfig } from './mode-config.js';
import { parseMotorConfig, type MotorConfig } from './motor-config.js';
import { readUrdfLimits } from './urdf-limits.js';

export interface RobotSources {
  robot_model?: ArmModelName;
  motor_configs?: string;
  mode_configs?: string;
  robot_description?: string;
  /** False if the motors' registers will not be written. A value that no servo takes is then only a warning. */
  load_configs?: boolean;
}

export interface RobotConfig extends MotorConfig {
  modes: ModeConfig;
  /** By joint or finger. Empty when neither a URDF nor the model is known. */
  limits: Map<string, JointLimits>;
  model: ArmModel | undefined;
}

/** Files win over the built-in model, and a URDF over its limits. */
export async function loadRobotConfig(
  {
    robot_model,
    motor_configs = '',
    mode_configs = '',
    robot_description = '',
    load_configs = true,
  }: RobotSources,
  logger: Logger = silentLogger,
): Promise<RobotConfig> {
  if (robot_model === undefined && motor_configs === '')
    throw new UsageError(
      'PARAMETER_INVALID',
      `Set motor_configs to a file, or robot_model to one of ${ARM_MODEL_NAMES.join(', ')}`,
    );
  // The vendor names each motor config after its arm.
  const modelOfFileName = ARM_MODEL_NAMES.find((name) => basename(motor_configs) === `${name}.yaml`);
  const modelName = robot_model ?? modelOfFileName;
  const model = modelName && armModel(modelName);
  const open = async (path: string, name: string, builtIn: object = {}): Promise<YamlFile> =>
    path === '' ? new YamlFile(name, JSON.stringify(builtIn)) : YamlFile.read(path);

  const motorFile = await open(motor_configs, 'robot_model', model?.motorConfig);
  const motors = parseMotorConfig(motorFile, logger);
  checkNames(motorFile, motors);
  for (const { path, problem } of findRegisterMistakes(motors)) {
    if (load_configs) throw motorFile.error(path, problem);
    logger.warn(`${motorFile.locate(path)}: ${problem}`);
  }
  const mismatch = robot_model && describeModelMismatch(motorFile, motors, robot_model, modelOfFileName);
  if (mismatch !== undefined) logger.warn(mismatch);

  const modeFile = await open(mode_configs, 'mode_configs', robot_model && model?.modeConfig);
  const modes = parseModeConfig(modeFile, motors, logger);
  checkSleepPose(motorFile, motors, modes, logger);
  const limits = new Map([
    ...(model?.limits ?? []),
    ...(robot_description.trim() === '' ? [] : readUrdfLimits(robot_description)),
  ]);
  return {
    ...motors,
    port: modes.port ?? motors.port,
    modes,
    limits,
    model,
  };
}
