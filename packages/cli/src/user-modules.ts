// Loads a node or a device from a user's own file, which no compiler may have checked.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isStandardType, type Device } from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import { describeError, TaxelkitError } from '@taxelkit/foundation/internal';
import { codecFor, type NodeDefinition } from '@taxelkit/ros-runtime/internal';
import { z } from 'zod';

export interface UserDevice extends Device {
  /** Absolute. */
  readonly path: string;
}

const aFunction = z.custom((value) => typeof value === 'function', 'expected a function');
const aName = z.string().regex(/^\w[\w.-]*$/, 'expected a name of letters, digits, _ and -');

const nodeShape = z.looseObject({
  name: aName,
  executable: aName,
  summary: z.string(),
  parameters: z.instanceof(z.ZodObject, { error: 'expected a z.object(), made with the z of ros-runtime' }),
  setup: aFunction,
});

const channelShape = z.looseObject({
  role: z.enum(['state', 'touch', 'goal']),
  type: z.looseObject({ typeName: z.string(), definition: z.string() }),
  topic: z.string().optional(),
  unit: z.string(),
  read: aFunction,
});

const deviceShape = z.looseObject({
  name: aName.refine((name) => DEVICES.every((ours) => ours.name !== name), 'one of ours has that name'),
  nodes: z.array(nodeShape.partial().required({ executable: true })),
  channels: z.array(channelShape).optional(),
  probe: aFunction.optional(),
});

/** By the code of Node's error, or else by its name. */
const REMEDIES = new Map([
  ['ERR_UNKNOWN_FILE_EXTENSION', 'Compile it to JavaScript first'],
  [
    'ERR_MODULE_NOT_FOUND',
    'Keep the file in a project that has installed what it imports. There, our packages are taxelkit/NAME',
  ],
  ['SyntaxError', 'To see the line, run the file with node'],
]);

export const isModulePath = (word: string): boolean => /\/|\.[cm]?[jt]s$/.test(word) && !word.includes(':=');

function check(shape: z.ZodType, value: unknown, what: string): void {
  const [issue] = shape.safeParse(value).error?.issues ?? [];
  if (issue !== undefined) throw new Error(`the ${issue.path.join('.')} of ${what}: ${issue.message}`);
}

/** A plain node counts as a device that has nothing else. */
function toDevice(exported: unknown): Device {
  if (typeof exported !== 'object' || exported === null)
    throw new Error(
      'it must end in "export default defineNode({...})" or "export default defineDevice({...})"',
    );
  if (!('nodes' in exported)) {
    check(nodeShape, exported, 'its node');
    const node = exported as NodeDefinition;
    return { name: node.name, nodes: [node] };
  }
  check(deviceShape, exported, 'its device');
  const device = exported as Device;
  for (const node of device.nodes) if (!('load' in node)) check(nodeShape, node, node.executable);
  for (const { type, topic } of device.channels ?? []) {
    if (topic === undefined && isStandardType(type))
      throw new Error(`its channel of ${type.typeName} needs a topic, because other nodes use that type too`);
    // A definition that lacks a part would otherwise fail only with the first message.
    codecFor(type).encode({});
  }
  return device;
}

export async function loadUserDevice(givenPath: string): Promise<UserDevice> {
  const path = resolve(givenPath);
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() !== true)
      throw new Error('there is no such file');
    const module = (await import(pathToFileURL(path).href)) as { default?: unknown };
    return { ...toDevice(module.default), path };
  } catch (cause) {
    const { code, name = '' } = Object(cause) as Partial<NodeJS.ErrnoException>;
    const remedy = REMEDIES.get(code ?? name);
    const advice = remedy === undefined ? '' : `. ${remedy}`;
    throw new TaxelkitError('MODULE_INVALID', `Cannot load ${path}: ${describeError(cause)}${advice}`, {
      cause,
    });
  }
}

export const loadUserDevices = (paths: readonly string[]): Promise<UserDevice[]> =>
  Promise.all(paths.map(loadUserDevice));
