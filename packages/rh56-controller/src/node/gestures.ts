import {
  checkKeys,
  isRemark,
  YamlFile,
  yamlNumber,
  type Logger,
  type YamlFormat,
} from '@taxelkit/foundation/internal';
import { z } from 'zod';

/** Angles to send one after another; -1 leaves a joint alone. */
export type Gesture = readonly (readonly number[])[];

const BUILT_IN: Readonly<Record<string, Gesture>> = {
  open: [[1000, 1000, 1000, 1000, 1000, 1000]],
  // The thumb follows, because bent together with the fingers it may collide with them.
  close: [
    [0, 0, 0, 0, -1, -1],
    [-1, -1, -1, -1, 0, 0],
  ],
  pinch: [[1000, 1000, 0, 0, 1000, 0]],
  point: [[0, 0, 0, 1000, 1000, 1000]],
};

const RESERVED = [
  'set_angles',
  'calibrate_force_sensors',
  'save_parameters',
  'adaptive_force_control',
  'clear_errors',
];
const MAX_GESTURES = 100;
/** A list outside `gestures:` is taken for a gesture even if it lacks one angle. */
const FEWEST_ANGLES_OF_A_STRAY = 5;

const range = 'expected an angle from 0 to 1000, or -1';
const angles = z
  .array(yamlNumber.pipe(z.int(range).min(-1, range).max(1000, range)), 'expected a list of six angles')
  .length(6, 'expected six angles');

const FORMAT: YamlFormat = {
  keys: ['gestures'],
  isSetting: (value) => z.array(yamlNumber).min(FEWEST_ANGLES_OF_A_STRAY).safeParse(value).success,
};

/** The built-in gestures, and those of a file with `name: [six angles]` lines. Its own may replace ours. */
export async function loadGestures(path: string, logger: Logger): Promise<Map<string, Gesture>> {
  const gestures = new Map(Object.entries(BUILT_IN));
  if (path === '') return gestures;
  const file = await YamlFile.read(path);
  const root = file.at(['gestures']) === undefined ? [] : ['gestures'];
  if (root.length > 0) {
    for (const warning of checkKeys(file, [], root, FORMAT)) logger.warn(warning);
  }
  const listed = file.parse(
    z.record(z.string(), z.unknown(), 'expected "name: [six angles]" lines').nullable(),
    root,
  );
  for (const name of Object.keys(listed ?? {})) {
    const at = [...root, name];
    if (isRemark(file, at, FORMAT)) continue;
    if (!/^[A-Za-z]\w{0,63}$/.test(name))
      throw file.error(at, 'a name takes letters, digits and underscores, because it becomes a service');
    if (RESERVED.includes(name)) throw file.error(at, 'another service has that name');
    if (gestures.size >= MAX_GESTURES && !gestures.has(name))
      throw file.error(at, `there may be at most ${MAX_GESTURES} gestures`);
    gestures.set(
      name,
      Array.isArray(file.at([...at, 0])) ? file.parse(z.array(angles), at) : [file.parse(angles, at)],
    );
  }
  return gestures;
}
