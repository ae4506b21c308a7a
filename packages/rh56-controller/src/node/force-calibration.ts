import { fileURLToPath } from 'node:url';
import { YamlFile, yamlNumber, type Logger } from '@taxelkit/foundation';
import { JOINT_NAMES, type JointName } from '@taxelkit/inspire-core';
import { z } from 'zod';
import { SIDES, type Side } from './driven-hand.js';

const DEFAULT_PATH = fileURLToPath(new URL('../../config/force_calibration.yaml', import.meta.url));

const lineSchema = z
  .object({ slope: yamlNumber, offset: yamlNumber }, 'expected "slope:" and "offset:"')
  .nullish();

/** NaN for a joint that nobody has measured. */
export type ForceCalibration = (side: Side, joint: JointName, rawForce: number) => number;

/** Reads a line for each joint, at the top for both hands or under `left` or `right` for one. */
export async function loadForceCalibration(path: string, logger: Logger): Promise<ForceCalibration> {
  const file = await YamlFile.read(path || DEFAULT_PATH);
  file.parse(z.record(z.string(), z.unknown(), 'expected joint names as keys, such as "index:"'));
  const unknownKeys = [
    ...file.describeUnknownKeys([], [...JOINT_NAMES, ...SIDES]),
    ...SIDES.flatMap((side) => file.describeUnknownKeys([side], JOINT_NAMES)),
  ];
  for (const warning of unknownKeys) logger.warn(warning);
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
