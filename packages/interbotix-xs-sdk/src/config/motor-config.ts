import {
  isRegisterName,
  MAX_ID,
  REGISTERS,
  storableRange,
  type RegisterName,
} from '@taxelkit/dynamixel/internal';
import {
  checkKeys,
  didYouMean,
  yamlBoolean,
  yamlName,
  yamlNumber,
  type Logger,
  type YamlFile,
  type YamlFormat,
  type YamlPath,
} from '@taxelkit/foundation/internal';
import { z } from 'zod';
import { GRIPPER_TYPES, type Gripper } from './gripper.js';

export const DEFAULT_PORT = '/dev/ttyDXL';
export const ALL = 'all';
export const MAX_UPDATE_RATE_HZ = 1000;

export interface MotorConfig {
  port: string;
  jointOrder: string[];
  sleepPositions: Map<string, number>;
  updateRateHz: number;
  publishesStates: boolean;
  topicName: string;
  /** Otherwise a tick with a lost reading is skipped. */
  publishesNaN: boolean;
  /** With `all`. */
  groups: Map<string, string[]>;
  grippers: Map<string, Gripper>;
  shadows: Map<string, { names: string[]; calibrate: boolean }>;
  /** Both ways. */
  sisters: Map<string, string>;
  motors: Map<string, { id: number; registers: Map<RegisterName, number> }>;
}

/** A key without a value counts as left out. */
export const orElse = <Value>(schema: z.ZodType<Value>, fallback: Value): z.ZodType<Value> =>
  schema.nullish().transform((value) => value ?? fallback);

export const integer = (min: number, max: number): z.ZodType<number> => {
  const range = `expected a whole number from ${min} to ${max}`;
  return yamlNumber.pipe(z.int(range).min(min, range).max(max, range));
};

export const keysAt = (file: YamlFile, path: YamlPath): string[] =>
  Object.keys(
    file.parse(z.record(z.string(), z.unknown(), 'expected "name: value" lines').nullish(), path) ?? {},
  );

/** A name from a list, with the nearest one suggested for a wrong one. */
export function oneOf<Name extends string>(what: string, names: readonly Name[]): z.ZodType<Name> {
  return z.enum(names, {
    error: ({ input }) =>
      typeof input === 'string'
        ? `"${input}" is not ${what}.${didYouMean(input, names)}`
        : `expected ${what}`,
  });
}

/** The keys of motor and mode configs together, since a setting in the wrong one of the two is lost too. */
export const FORMAT: YamlFormat = {
  keys: [
    ...['port', 'joint_order', 'sleep_positions', 'joint_state_publisher'],
    ...['groups', 'grippers', 'shadows', 'sisters', 'motors', 'singles'],
    ...['update_rate', 'publish_states', 'topic_name', 'read_failure_behavior'],
    ...[
      'horn_radius',
      'arm_length',
      'pitch_radius',
      'left_finger',
      'right_finger',
      'calibrate',
      'shadow_list',
    ],
    ...['operating_mode', 'profile_type', 'profile_velocity', 'profile_acceleration', 'torque_enable'],
    ...Object.keys(REGISTERS),
  ],
};

/** A device's path may hold commas, but does not end in one. */
export const portPath = z
  .string('expected text')
  .regex(/(?<![,;])$/, 'expected a path, without a comma after it');
/** Far above any gripper's part, and below what millimetres or centimetres would give. */
const MAX_LENGTH_M = 0.5;
const length = yamlNumber.pipe(
  z
    .number()
    .positive('expected metres above 0')
    .max(MAX_LENGTH_M, `expected metres, up to ${MAX_LENGTH_M}; 14 mm is 0.014`),
);

function readMotors(file: YamlFile): MotorConfig['motors'] {
  const motors: MotorConfig['motors'] = new Map();
  const writable = Object.values(REGISTERS).flatMap(({ name, isWritable }) => (isWritable ? [name] : []));
  for (const motor of keysAt(file, ['motors'])) {
    const registers = new Map<RegisterName, number>();
    for (const name of keysAt(file, ['motors', motor])) {
      const path = ['motors', motor, name];
      if (!isRegisterName(name) || !writable.includes(name))
        throw file.error(path, `no register that can be written has this name.${didYouMean(name, writable)}`);
      const { min, max } = storableRange(REGISTERS[name]);
      // Writing these two would take the servo off the bus.
      if (name !== 'ID' && name !== 'Baud_Rate') registers.set(name, file.parse(integer(min, max), path));
    }
    const id = file.parse(integer(0, MAX_ID), ['motors', motor, 'ID']);
    const [twin] = [...motors].find(([, other]) => other.id === id) ?? [];
    if (twin !== undefined) throw file.error(['motors', motor, 'ID'], `${twin} has this ID too`);
    motors.set(motor, { id, registers });
  }
  if (motors.size === 0) throw file.error(['motors'], 'expected at least one motor. Is this a motor config?');
  return motors;
}

function readGripper(file: YamlFile, path: YamlPath, logger: Logger): Gripper {
  const shape = {
    type: orElse(oneOf('swing_arm or rack_and_pinion', GRIPPER_TYPES), 'swing_arm'),
    horn_radius: orElse(length, 0.014),
    arm_length: orElse(length, 0.024),
    pitch_radius: orElse(length, 0.0127),
    left_finger: orElse(yamlName, 'left_finger'),
    right_finger: orElse(yamlName, 'right_finger'),
    calibrate: orElse(yamlBoolean, false),
  };
  const { type, horn_radius, arm_length, pitch_radius, left_finger, right_finger, calibrate } = readSection(
    file,
    path,
    shape,
    logger,
  );
  const isRack = type === 'rack_and_pinion';
  if (!isRack && arm_length < horn_radius)
    throw file.error([...path, 'arm_length'], 'it cannot be shorter than horn_radius');
  if (!isRack && calibrate)
    logger.warn(
      `${file.locate([...path, 'calibrate'])}: ignored, because only a rack_and_pinion gripper is calibrated`,
    );
  return {
    type,
    hornRadius: horn_radius,
    armLength: arm_length,
    pitchRadius: pitch_radius,
    leftFinger: left_finger,
    rightFinger: right_finger,
    calibrate: calibrate && isRack,
  };
}

/** A map that may be absent. A misspelt or misplaced key is refused, and any other unknown one gets a warning. */
export function readSection<Shape extends z.ZodRawShape>(
  file: YamlFile,
  path: YamlPath,
  shape: Shape,
  logger: Logger,
  isSetting?: YamlFormat['isSetting'],
): z.output<z.ZodObject<Shape>> {
  for (const warning of checkKeys(file, path, Object.keys(shape), { ...FORMAT, isSetting }))
    logger.warn(warning);
  return file.parse(
    z.preprocess((value) => value ?? {}, z.object(shape, 'expected "name: value" lines')),
    path,
  );
}

export function parseMotorConfig(file: YamlFile, logger: Logger): MotorConfig {
  keysAt(file, []);
  const motors = readMotors(file);
  const motor = oneOf('among the motors', [...motors.keys()]);
  const listOf = (item: z.ZodType<string>): z.ZodType<string[]> =>
    z
      .array(item, 'expected a list of names')
      .min(1, 'expected at least one name')
      .refine((names) => new Set(names).size === names.length, 'a name occurs twice');
  const any = z.unknown().optional();
  const top = readSection(
    file,
    [],
    {
      port: orElse(portPath, DEFAULT_PORT),
      joint_order: listOf(motor),
      sleep_positions: orElse(z.array(yamlNumber, 'expected a list of radians'), []),
      joint_state_publisher: any,
      groups: any,
      grippers: any,
      shadows: any,
      sisters: any,
      motors: any,
    },
    logger,
    // A group or a list of shadows that has lost its indentation.
    (value) => listOf(motor).safeParse(value).success,
  );
  const joint = oneOf('in joint_order', top.joint_order);
  const section = <Value>(
    key: string,
    names: readonly string[] | undefined,
    read: (path: YamlPath) => Value,
  ): Map<string, Value> =>
    new Map(
      keysAt(file, [key]).map((name) => {
        if (names?.includes(name) === false)
          throw file.error([key, name], `there is no such joint.${didYouMean(name, names)}`);
        return [name, read([key, name])];
      }),
    );

  const publisher = readSection(
    file,
    ['joint_state_publisher'],
    {
      update_rate: orElse(integer(0, MAX_UPDATE_RATE_HZ), 100),
      publish_states: orElse(yamlBoolean, true),
      topic_name: orElse(yamlName, 'joint_states'),
      read_failure_behavior: orElse(yamlNumber, 0),
    },
    logger,
  );
  if (![0, 1].includes(publisher.read_failure_behavior))
    logger.error(
      `${file.locate(['joint_state_publisher', 'read_failure_behavior'])}: expected 0 or 1; using 0`,
    );
  const groups = section('groups', undefined, (path) => file.parse(listOf(joint), path));
  const ownAll = groups.get(ALL) ?? top.joint_order;
  if (ownAll.join() !== top.joint_order.join())
    throw file.error(['groups', ALL], 'this group is always joint_order; give yours another name');
  const shadow = oneOf(
    'a motor outside joint_order',
    [...motors.keys()].filter((name) => !top.joint_order.includes(name)),
  );
  const sisters = [...section('sisters', [...motors.keys()], (path) => file.parse(motor, path))];
  for (const name of motors.keys()) {
    if (motor.safeParse(file.at([name])).success) throw file.error([name], 'this belongs under "sisters:"');
  }
  const sisterOf = new Map<string, string>();
  for (const [first, second] of sisters) {
    const isFirstFree = (sisterOf.get(first) ?? second) === second;
    const isSecondFree = (sisterOf.get(second) ?? first) === first;
    if (!isFirstFree || !isSecondFree)
      throw file.error(['sisters', first], 'one of the two has another sister');
    sisterOf.set(first, second);
    sisterOf.set(second, first);
  }

  return {
    port: top.port,
    jointOrder: top.joint_order,
    sleepPositions: new Map(top.joint_order.map((name, index) => [name, top.sleep_positions.at(index) ?? 0])),
    updateRateHz: publisher.update_rate,
    publishesStates: publisher.publish_states,
    topicName: publisher.topic_name,
    publishesNaN: publisher.read_failure_behavior === 1,
    groups: groups.set(ALL, top.joint_order),
    grippers: section('grippers', top.joint_order, (path) => readGripper(file, path, logger)),
    shadows: section('shadows', top.joint_order, (path) => {
      // The vendor's turrets give only the list.
      if (Array.isArray(file.at(path))) return { names: file.parse(listOf(shadow), path), calibrate: false };
      const { shadow_list, calibrate } = readSection(
        file,
        path,
        { shadow_list: listOf(shadow), calibrate: orElse(yamlBoolean, false) },
        logger,
      );
      return { names: shadow_list, calibrate };
    }),
    sisters: sisterOf,
    motors,
  };
}
