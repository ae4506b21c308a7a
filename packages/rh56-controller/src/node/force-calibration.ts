import { fileURLToPath } from 'node:url';
import {
  checkKeys,
  YamlFile,
  yamlNumber,
  type Logger,
  type YamlFormat,
  type YamlPath,
} from '@taxelkit/foundation/internal';
import { JOINT_NAMES, type JointName } from '@taxelkit/inspire-core';
import { z } from 'zod';
import { SIDES, type Side } from './driven-hand.js';

const DEFAULT_PATH = fileURLToPath(new URL('../../config/force_calibration.yaml', import.meta.url));

const LINE_KEYS = ['slope', 'offset'];
const FORMAT: YamlFormat = { keys: LINE_KEYS };

const jointsSchema = z.record(z.string(), z.unknown(), 'expected joint names as keys, such as "index:"');
const lineSchema = z
  .object({ slope: yamlNumber, offset: yamlNumber }, 'expected "slope:" and "offset:"')
  .nullish();

/** NaN for a joint that nobody has measured. */
export type ForceCalibration = (side: Side, joint: JointName, rawForce: number) => number;

/** Reads a line for each joint, at the top for both hands or under `left` or `right` for one. */
export async function loadForceCalibration(path: string, logger: Logger): Promise<ForceCalibration> {
  const file = await YamlFile.read(path || DEFAULT_PATH);
  const check = (at: YamlPath, knownKeys: readonly string[]): void => {
    for (const warning of checkKeys(file, at, knownKeys, FORMAT)) logger.warn(warning);
  };
  file.parse(jointsSchema);
  check([], [...JOINT_NAMES, ...SIDES]);
  for (const side of SIDES) {
    file.parse(jointsSchema.nullish(), [side]);
    check([side], JOINT_NAMES);
  }
  for (const joint of JOINT_NAMES) {
    check([joint], LINE_KEYS);
    for (const side of SIDES) check([side, joint], LINE_KEYS);
  }
  const lines = new Map(
    SIDES.flatMap((side) =>
      JOINT_NAMES.map(
        (joint) =>
          [
            `${side} ${joint}`,
            file.parse(lineSchema, [side, joint]) ?? file.parse(lineSchema, [joint]),
          ] as const,
      ),
    ),
  );
  return (side, joint, rawForce) => {
    const { slope = NaN, offset = NaN } = lines.get(`${side} ${joint}`) ?? {};
    return slope * rawForce + offset;
  };
}
