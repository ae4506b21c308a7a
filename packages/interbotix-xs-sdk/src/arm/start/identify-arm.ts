import { modelName, MODELS, NO_MASTER } from '@taxelkit/dynamixel/internal';
import { ARM_MODEL_NAMES, armServos, type ArmModelName } from '../../config/arm-models.js';
import type { RobotConfig } from '../../config/robot-config.js';
import type { FoundServo } from './find-servos.js';

type Found = ReadonlyMap<number, FoundServo>;

/** The ALOHA and mobile versions have the IDs and limits of their namesakes, so either's config is safe on both. */
const namesakeOf = (arm: ArmModelName): string => arm.replace(/^(aloha|mobile)_/, '');

function hasServosOf(found: Found, arm: ArmModelName): boolean {
  return armServos(arm).every(({ id, model }) => found.get(id)?.modelNumber === MODELS[model].modelNumber);
}

function hasShadowsOf(found: Found, arm: ArmModelName): boolean {
  return armServos(arm).every(({ id, masterId }) => found.get(id)?.secondaryId === (masterId ?? NO_MASTER));
}

/** The known arms that the config describes: by `robot_model`, or else by its motors' names and IDs. None for a custom one. */
function armsOfConfig({ motors, model }: RobotConfig): ArmModelName[] {
  const fitting = ARM_MODEL_NAMES.filter((arm) => {
    const servos = armServos(arm);
    return servos.length === motors.size && servos.every(({ name, id }) => motors.get(name)?.id === id);
  });
  const named = fitting.filter((arm) => arm === model?.name);
  return named.length > 0 ? named : fitting;
}

/** The known arm that this bus plainly is, if the config is for another. A custom arm gives undefined. */
export function findOtherArm(found: Found, config: RobotConfig): ArmModelName | undefined {
  const expected = armsOfConfig(config);
  if (expected.length === 0) return undefined;
  const isNotSetUp = [...found.values()].every(({ secondaryId = NO_MASTER }) => secondaryId === NO_MASTER);
  const hasExpectedServos = expected.some((arm) => hasServosOf(found, arm));
  const answeringIds = [...config.motors.values()].map(({ id }) => id).filter((id) => found.has(id));

  const candidates = ARM_MODEL_NAMES.filter((arm) => {
    const explainsAll = answeringIds.every((id) => id <= armServos(arm).length);
    // An arm with more servos beside it on the bus may look like a larger arm, but for that arm's shadows.
    const hasItsShadows = hasShadowsOf(found, arm) || (isNotSetUp && !hasExpectedServos);
    return hasServosOf(found, arm) && explainsAll && hasItsShadows;
  });
  const [largest] = candidates.toSorted(
    (first, second) => armServos(second).length - armServos(first).length,
  );
  if (largest === undefined) return undefined;
  return expected.some((arm) => namesakeOf(arm) === namesakeOf(largest)) ? undefined : largest;
}

/** One sentence for each way in which the bus is not what the config says. */
export function describeStrangers(found: Found, config: RobotConfig): string[] {
  const ownIds = new Set([...config.motors.values()].map(({ id }) => id));
  const extras = [...found].filter(([id]) => !ownIds.has(id));
  const sentences: string[] = [];
  if (extras.length > 0) {
    const list = extras.map(([id, { modelNumber }]) => `ID ${id} (${modelName(modelNumber)})`).join(', ');
    sentences.push(
      `On the bus but not in the motor config, and left alone: ${list}. Is the config for this arm?`,
    );
  }

  const arm = config.model?.name;
  if (arm === undefined || !armsOfConfig(config).includes(arm)) return sentences;
  for (const [name, { id }] of config.motors) {
    const stock = config.model?.servoModel(id);
    const present = modelName(found.get(id)?.modelNumber ?? NaN);
    if (found.has(id) && present !== stock)
      sentences.push(`${name} (ID ${id}) is an ${present}, where a ${arm} has an ${String(stock)}`);
  }
  return sentences;
}
