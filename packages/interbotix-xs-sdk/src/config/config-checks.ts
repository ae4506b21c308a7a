// What a motor config says must also be possible. Each mistake is named with its file and line.
import { MODELS, stepsToRadians, writableRange, type RegisterName } from '@taxelkit/dynamixel/internal';
import type { Logger, YamlFile, YamlPath } from '@taxelkit/foundation/internal';
import { ARM_MODEL_NAMES, armServos, type ArmModelName } from './arm-models.js';
import type { ModeConfig } from './mode-config.js';
import { MODE_NAMES, MODES } from './modes.js';
import type { MotorConfig } from './motor-config.js';

/** Allows for a rounded π. */
const HALF_TURN_RAD = 3.15;
/** The ALOHA follower really sleeps 0.2 rad beyond its limits. */
const MAX_SLEEP_BEYOND_LIMIT_RAD = 0.25;
const LIMIT_PAIRS = [
  ['Min_Position_Limit', 'Max_Position_Limit'],
  ['Min_Voltage_Limit', 'Max_Voltage_Limit'],
] as const;

export interface Mistake {
  path: YamlPath;
  problem: string;
}

function findMistakesIn(registers: ReadonlyMap<RegisterName, number>): Mistake[] {
  const mistakes: Mistake[] = [];
  for (const [name, value] of registers) {
    const { min, max } = writableRange(name);
    if (value < min || value > max)
      mistakes.push({ path: [name], problem: `a servo takes ${min} to ${max}` });
  }
  for (const [minName, maxName] of LIMIT_PAIRS) {
    const min = registers.get(minName) ?? -Infinity;
    const max = registers.get(maxName) ?? Infinity;
    if (min > max)
      mistakes.push({ path: [minName], problem: `${min} is above ${maxName}, ${max}. Are they swapped?` });
  }
  const modeCodes: number[] = MODE_NAMES.map((mode) => MODES[mode].code);
  const modeCode = registers.get('Operating_Mode');
  if (modeCode !== undefined && !modeCodes.includes(modeCode))
    mistakes.push({ path: ['Operating_Mode'], problem: 'a servo takes 0, 1, 3, 4, 5 or 16' });
  return mistakes;
}

/** Values that no servo takes, or that leave it no goal. They matter only where the registers are written. */
export function findRegisterMistakes({ motors }: MotorConfig): Mistake[] {
  return [...motors].flatMap(([motor, { registers }]) =>
    findMistakesIn(registers).map(({ path, problem }) => ({ path: ['motors', motor, ...path], problem })),
  );
}

/** Each name in `joint_states` is there once, and each shadow and sister has one partner. */
export function checkNames(file: YamlFile, { jointOrder, grippers, shadows, sisters }: MotorConfig): void {
  const stateNames = new Set(jointOrder);
  for (const [joint, { leftFinger, rightFinger }] of grippers) {
    for (const [key, finger] of Object.entries({ left_finger: leftFinger, right_finger: rightFinger })) {
      if (stateNames.has(finger))
        throw file.error(['grippers', joint, key], `"${finger}" already names a joint or a finger`);
      stateNames.add(finger);
    }
  }
  const shadowNames = new Set<string>();
  for (const [master, { names }] of shadows) {
    for (const name of names) {
      if (shadowNames.has(name))
        throw file.error(['shadows', master], `${name} is another joint's shadow too`);
      shadowNames.add(name);
    }
  }
  for (const [joint, sister] of sisters)
    if (joint === sister) throw file.error(['sisters', joint], 'a motor cannot be its own sister');
}

/** YAML reads `[0, -1,5, 0]` as four numbers. In `[0,1,0.5]`, with points and no spaces, every comma is a separator. */
function refuseDecimalComma(file: YamlFile, path: YamlPath): void {
  const list = file.sourceAt(path);
  if (list.includes('.') && !/,\s/.test(list)) return;
  const written = /(?<=[[,\s])[-+]?\d+,\d+(?=[\],\s])/.exec(list)?.[0];
  if (written !== undefined)
    throw file.error(path, `the list has the wrong length. If ${written} has a decimal comma, write a point`);
}

/** Clients move the arm to the sleep pose, so a slip of the finger there is a wild move. */
export function checkSleepPose(file: YamlFile, config: MotorConfig, modes: ModeConfig, logger: Logger): void {
  const path = ['sleep_positions'];
  const given = file.at(path);
  if (!Array.isArray(given)) return;
  const { jointOrder, sleepPositions, motors } = config;
  const lengthProblem = `${given.length} angles for the ${jointOrder.length} joints of joint_order`;
  const hasWrongLength = given.length !== jointOrder.length;
  if (hasWrongLength) refuseDecimalComma(file, path);

  for (const [index, joint] of jointOrder.entries()) {
    const angleRad = sleepPositions.get(joint) ?? 0;
    const mode = modes.motors.get(joint)?.mode ?? 'position';
    const turnsOnce = MODES[mode].code === MODES.position.code;
    if (turnsOnce && Math.abs(angleRad) > HALF_TURN_RAD) {
      const hint = hasWrongLength ? ` There are ${lengthProblem}: is a comma in place of a point?` : '';
      throw file.error(
        [...path, index],
        `${joint} cannot be at ${angleRad}: it takes radians from -π to π.${hint}`,
      );
    }
    const limitRad = (name: RegisterName): number =>
      stepsToRadians(MODELS['XM430-W350'], motors.get(joint)?.registers.get(name) ?? NaN);
    const isBelow = angleRad < limitRad('Min_Position_Limit') - MAX_SLEEP_BEYOND_LIMIT_RAD;
    const isAbove = angleRad > limitRad('Max_Position_Limit') + MAX_SLEEP_BEYOND_LIMIT_RAD;
    if (turnsOnce && (isBelow || isAbove))
      logger.warn(
        `${file.locate([...path, index])}: ${angleRad} rad is beyond the position limits of ${joint}`,
      );
  }
  if (hasWrongLength)
    logger.warn(`${file.locate(path)}: ${lengthProblem}; extra ones are ignored, and missing ones are 0`);
}

/** A sentence, if the motor config is not for this model. More motors than the model has are fine. */
export function describeModelMismatch(
  file: YamlFile,
  { motors }: MotorConfig,
  model: ArmModelName,
  modelOfFileName: ArmModelName | undefined,
): string | undefined {
  const fits = (arm: ArmModelName): boolean =>
    armServos(arm).every(({ name, id }) => motors.get(name)?.id === id);
  if (fits(model) && (modelOfFileName ?? model) === model) return undefined;
  const fitting = ARM_MODEL_NAMES.filter((arm) => fits(arm) && armServos(arm).length === motors.size);
  const likely = modelOfFileName ?? fitting.join(' or ');
  const verdict = likely === '' ? `does not have the motors of a ${model}` : `is for a ${likely}`;
  return `robot_model is ${model}, but ${file.name} ${verdict}. Joint limits come from robot_model, and may be wrong`;
}
