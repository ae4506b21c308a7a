import { dirname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  checkKeys,
  expandHome,
  silentLogger,
  yamlBoolean,
  YamlFile,
  yamlName,
  type Logger,
  type YamlFormat,
} from '@taxelkit/foundation/internal';
import { z } from 'zod';
import { handPrefix } from '../geometry/allegro-hand.js';
import { allegroTaxels, type HandSide } from '../geometry/index.js';

/** Which joint each taxel of the hand's one big module belongs to, in frame order. */
export type JointMap = readonly { taxelIndex: number; sensorPos: number; model: string; jointName: string }[];

const MAP_KEYS = ['taxel_joint_map', 'server_model_joint_map'];
const JOINT_NAME = /^x_taxel_[^_\s]+_(\d+)_([^_\s]+)_\S+_joint$/;
const MAX_SENSOR_POS = 255;
const MAX_REDIRECTS = 8;
const FORMAT: YamlFormat = {
  keys: [...MAP_KEYS, 'mapping_yaml', 'use_builtin_map'],
  isSetting: (value) => typeof value === 'string' && JOINT_NAME.test(value),
};

/** The map that follows from the modules' geometry. */
export function allegroJointMap(side: HandSide): JointMap {
  return allegroTaxels(side).map(({ sensorPos, model, jointName }, taxelIndex) => ({
    taxelIndex,
    sensorPos,
    model,
    jointName,
  }));
}

function readJoints(file: YamlFile, mapKey: string, side: HandSide): JointMap {
  const names = file.parse(z.record(z.string(), yamlName, 'expected "index: joint name" lines'), [mapKey]);
  const modelsByPosition = new Map<number, string>();
  const seenIndices = new Set<number>();
  const indicesByName = new Map<string, number>();
  const joints = Object.entries(names).map(([key, name]) => {
    const mistake = (problem: string): Error => file.error([mapKey, key], problem);
    const taxelIndex = Number(key);
    if (!/^\d+$/.test(key)) throw mistake('the key must be an index in the frame, from 0');
    if (seenIndices.has(taxelIndex)) throw mistake(`the index ${taxelIndex} is named twice`);
    seenIndices.add(taxelIndex);

    const [, position, model] = JOINT_NAME.exec(name) ?? [];
    const sensorPos = Number(position);
    if (model === undefined) throw mistake(`"${name}" is not like x_taxel_0_03_uSCuAH_02_joint`);
    if (sensorPos > MAX_SENSOR_POS) throw mistake(`the position ${sensorPos} is above ${MAX_SENSOR_POS}`);
    const earlierModel = modelsByPosition.get(sensorPos) ?? model;
    if (earlierModel !== model)
      throw mistake(`position ${sensorPos} is a ${earlierModel} elsewhere, not a ${model}`);
    modelsByPosition.set(sensorPos, model);

    const jointName = name.replace(/^x_taxel_[01]_/, `${handPrefix(side)}_`);
    const earlierIndex = indicesByName.get(jointName);
    if (earlierIndex !== undefined) throw mistake(`${name} is the joint of index ${earlierIndex} too`);
    indicesByName.set(jointName, taxelIndex);
    return { taxelIndex, sensorPos, model, jointName };
  });
  if (joints.length === 0) throw file.error([mapKey], 'the map is empty');
  joints.sort((first, second) => first.taxelIndex - second.taxelIndex);
  for (const [expectedIndex, { taxelIndex }] of joints.entries()) {
    if (taxelIndex === expectedIndex) continue;
    const keyAfterGap = Object.keys(names).find((key) => Number(key) === taxelIndex) ?? '';
    throw file.error(
      [mapKey, keyAfterGap],
      `the index ${expectedIndex} is missing; they count from 0, without a gap`,
    );
  }
  return joints;
}

/** A second map would be ignored. `use_builtin_map` may stay, since users add their map to a copy of our file. */
function refuseSecondMap(file: YamlFile, mapKey: string): void {
  for (const key of [...MAP_KEYS, 'mapping_yaml']) {
    const other = file.at([key]) ?? '';
    if (other !== '' && !isDeepStrictEqual(other, file.at([mapKey])))
      throw file.error([key], `${mapKey} gives a map too; keep one of the two`);
  }
}

/** Reads a map file, or one that points to another with `mapping_yaml`, and names its joints for the given side. */
export async function loadJointMap(
  path: string,
  side: HandSide,
  logger: Logger = silentLogger,
): Promise<JointMap> {
  let file = await YamlFile.read(path);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    for (const warning of checkKeys(file, [], FORMAT.keys, FORMAT)) logger.warn(warning);
    const mapKey = MAP_KEYS.find((key) => file.at([key]) !== undefined);
    if (mapKey !== undefined) {
      refuseSecondMap(file, mapKey);
      return readJoints(file, mapKey, side);
    }

    const next = file.parse(z.string('expected a path').optional(), ['mapping_yaml']);
    if (next === undefined) {
      const usesBuiltInMap = file.parse(yamlBoolean.optional(), ['use_builtin_map']);
      if (usesBuiltInMap === true) return allegroJointMap(side);
      throw file.error([], `expected one of the keys ${MAP_KEYS.join(', ')} or mapping_yaml`);
    }
    const folder = dirname(expandHome(file.name));
    file = await YamlFile.read(resolve(folder, expandHome(next)));
  }
  throw file.error(['mapping_yaml'], 'the files point to each other in a circle');
}
