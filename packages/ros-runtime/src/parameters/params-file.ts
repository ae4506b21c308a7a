import { isDeepStrictEqual } from 'node:util';
import { YamlFile } from '@taxelkit/foundation/internal';
import type { ParameterAssignment } from './assignment.js';

const PARAMETERS_KEY = 'ros__parameters';
const MAX_DEPTH = 32;

function* leafPaths(file: YamlFile, path: string[]): Generator<string[]> {
  const value = file.at(path);
  if (path.length > MAX_DEPTH) throw file.error(path, `nested deeper than ${MAX_DEPTH} levels`);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) yield path;
  else for (const key of Object.keys(value)) yield* leafPaths(file, [...path, key]);
}

/** Reads a ROS parameter file: node names, then `ros__parameters`, then names that nesting joins with dots. */
export async function readParamsFile(path: string): Promise<ParameterAssignment[]> {
  const file = await YamlFile.read(path);
  if (file.value === null) return [];
  const valuesSoFar = new Map<string, unknown>();
  return [...leafPaths(file, [])].flatMap((leaf) => {
    const split = leaf.indexOf(PARAMETERS_KEY);
    if (split < 1) {
      throw file.error(
        leaf,
        `parameters belong under a node name (or /**), then "${PARAMETERS_KEY}:" with two underscores`,
      );
    }
    const lastSplit = leaf.lastIndexOf(PARAMETERS_KEY);
    if (lastSplit !== split)
      throw file.error(leaf.slice(0, lastSplit), "this section is indented into another node's parameters");
    const name = leaf.slice(split + 1).join('.');
    const value = file.at(leaf);
    if (name === '' && value === null) return [];
    if (name === '') throw file.error(leaf, 'expected "name: value" lines, with a space after each colon');
    if (value === null && /[:=]/.test(name))
      throw file.error(leaf, 'expected "name: value", with a space after the colon');
    const nodePattern = leaf.slice(0, split).join('/');
    // YAML itself does not see that "a.b" and a nested "b" are one name.
    const fullName = `${nodePattern} ${name}`;
    if (valuesSoFar.has(fullName) && !isDeepStrictEqual(valuesSoFar.get(fullName), value))
      throw file.error(leaf, `${name} is set twice for this node`);
    valuesSoFar.set(fullName, value);
    return [{ nodePattern, name, value: value ?? '', origin: file.locate(leaf) }];
  });
}
