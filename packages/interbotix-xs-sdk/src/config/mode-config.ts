import {
  didYouMean,
  findMeantName,
  yamlBoolean,
  type Logger,
  type YamlFile,
} from '@taxelkit/foundation/internal';
import { z } from 'zod';
import { MAX_PROFILE, MODE_NAMES, PROFILE_TYPES, type ModeSetting } from './modes.js';
import {
  DEFAULT_PORT,
  FORMAT,
  integer,
  keysAt,
  oneOf,
  orElse,
  portPath,
  readSection,
  type MotorConfig,
} from './motor-config.js';

export interface StartSetting extends ModeSetting {
  hasTorque: boolean;
}

export interface ModeConfig {
  port: string | undefined;
  groups: Map<string, StartSetting>;
  /** What each motor ends up with: groups in the file's order, then singles, the last one winning. */
  motors: Map<string, StartSetting>;
}

const SETTING = {
  operating_mode: orElse(oneOf(`one of ${MODE_NAMES.join(', ')}`, MODE_NAMES), 'position'),
  profile_type: orElse(oneOf('velocity or time', PROFILE_TYPES), 'velocity'),
  profile_velocity: orElse(integer(0, MAX_PROFILE), 0),
  profile_acceleration: orElse(integer(0, MAX_PROFILE), 0),
  torque_enable: orElse(yamlBoolean, true),
};

/** One mode file often serves several robots, so a name that this one lacks is refused only if it looks like a slip. */
function checkUnknownName(
  file: YamlFile,
  section: 'groups' | 'singles',
  name: string,
  { groups, motors }: MotorConfig,
  logger: Logger,
): void {
  const path = [section, name];
  const namesIn = { groups: [...groups.keys()], singles: [...motors.keys()] };
  const otherSection = section === 'groups' ? 'singles' : 'groups';
  if (namesIn[otherSection].includes(name) && file.at([otherSection, name]) === undefined)
    throw file.error(path, `this name belongs under "${otherSection}:"`);
  if (FORMAT.keys.includes(name)) throw file.error(path, 'expected a name here. Check the indentation');
  const problem = 'the motor config has no such name.';
  const meantName = findMeantName(name, namesIn[section], keysAt(file, [section]));
  if (meantName !== undefined) throw file.error(path, `${problem} Did you mean ${meantName}?`);
  logger.warn(`${file.locate(path)}: ignored, because ${problem}${didYouMean(name, namesIn[section])}`);
}

export function parseModeConfig(file: YamlFile, motorConfig: MotorConfig, logger: Logger): ModeConfig {
  const any = z.unknown().optional();
  if (file.at(['motors']) !== undefined)
    throw file.error(['motors'], 'this is a motor config, not a mode config');
  const { port } = readSection(file, [], { port: portPath.nullish(), groups: any, singles: any }, logger);
  const config: ModeConfig = {
    port: port === null ? DEFAULT_PORT : port,
    groups: new Map(),
    motors: new Map(),
  };
  const singles = new Map([...motorConfig.motors.keys()].map((name) => [name, [name]]));
  for (const [key, members] of [
    ['groups', motorConfig.groups],
    ['singles', singles],
  ] as const) {
    for (const name of keysAt(file, [key])) {
      const motors = members.get(name);
      if (motors === undefined) checkUnknownName(file, key, name, motorConfig, logger);
      const read = readSection(file, [key, name], SETTING, logger);
      const setting = {
        mode: read.operating_mode,
        profileType: read.profile_type,
        profileVelocity: read.profile_velocity,
        profileAcceleration: read.profile_acceleration,
        hasTorque: read.torque_enable,
      };
      if (motors !== undefined && key === 'groups') config.groups.set(name, setting);
      for (const motor of motors ?? []) {
        if (setting.mode === 'linear_position' && !motorConfig.grippers.has(motor))
          throw file.error(
            [key, name, 'operating_mode'],
            `linear_position is for grippers, and ${motor} is none`,
          );
        config.motors.set(motor, setting);
      }
    }
  }
  if (config.motors.size === 0) logger.warn(`${file.name} sets no modes, so every joint stays as it is`);
  return config;
}
