import type { InterfaceType, MessageType } from '@taxelkit/ros-interfaces/internal';
import type { Surface, SurfaceGroup } from './compare-surface.js';

/** ROS defines these, so we cannot change them. */
const STANDARD_PACKAGE = '@taxelkit/standard-msgs';
const PARTS = ['request', 'response', 'goal', 'result', 'feedback'];
const CONSTANT = /^\S+ +\w+ *=/;

function isInterfaceType(value: unknown): value is InterfaceType {
  return typeof value === 'object' && value !== null && 'typeName' in value;
}

/** A message's own fields. Any change to them changes its type hash, which cuts off subscribers and bags. */
function fieldsOf({ definition }: MessageType): string[] {
  const [ownText = ''] = definition.split(/^=+$/m);
  const lines = ownText.split('\n').map((line) => line.replace(/#.*/, '').replace(/\s+/g, ' ').trim());
  return lines.filter((line) => line !== '' && !CONSTANT.test(line));
}

function describeInterface(type: InterfaceType): Surface {
  if ('definition' in type) return fieldsOf(type);
  const parts = Object.entries(type).filter(([part]) => PARTS.includes(part));
  return Object.fromEntries(parts.map(([part, message]) => [part, fieldsOf(message as MessageType)]));
}

/** The fields of every message, service and action that our packages define. */
export function describeInterfaces(
  entryPoints: readonly { specifier: string; values: Readonly<Record<string, unknown>> }[],
): SurfaceGroup {
  const types = entryPoints
    .filter(({ specifier }) => specifier !== STANDARD_PACKAGE)
    .flatMap(({ values }) => Object.values(values).filter(isInterfaceType));
  return Object.fromEntries(types.map((type) => [type.typeName, describeInterface(type)]));
}
