import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { MessageDefinition } from '@foxglove/message-definition';
import { composeDefinition, formatFields, parseDefinition, qualifyTypeName } from '@taxelkit/ros-interfaces';

/** Source text by three-part type name. */
export type InterfaceSources = ReadonlyMap<string, string>;

const { ros2humble } = createRequire(import.meta.url)('@foxglove/rosmsg-msgs-common') as {
  ros2humble: Partial<Record<string, MessageDefinition>>;
};

/** The `.msg` text of a standard message, as it is in Humble, the oldest distribution that we support. */
export function standardSource(typeName: string): string {
  const message = ros2humble[typeName.replace('/msg/', '/')];
  if (message === undefined) throw new Error(`${typeName} is neither in this package nor a standard message`);
  return formatFields(message.definitions);
}

/** `package/*` stands for every message of a package. */
function expandWildcard(pattern: string): string[] {
  if (!pattern.endsWith('/*')) return [pattern];
  return Object.keys(ros2humble)
    .filter((name) => name.startsWith(pattern.slice(0, -1)))
    .map((name) => qualifyTypeName(name));
}

function standardSourcesWithDependencies(patterns: readonly string[]): [string, string][] {
  return patterns
    .flatMap(expandWildcard)
    .flatMap((name) => parseDefinition(name, composeDefinition(name, standardSource(name), standardSource)))
    .flatMap(({ name }) => (name === undefined || name.startsWith('builtin_interfaces/') ? [] : [name]))
    .map((name) => [name, standardSource(name)]);
}

/**
 * A package's interfaces: the files in `ros/<ROS package>/{msg,srv}`, and the standard messages listed under
 * `taxelkit.standardMessages` in its package.json.
 */
export function readInterfaceSources(packageFolder: string): InterfaceSources {
  const manifest = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8')) as {
    taxelkit?: { standardMessages?: string[] };
  };
  const sources = new Map(standardSourcesWithDependencies(manifest.taxelkit?.standardMessages ?? []));
  const rosFolder = join(packageFolder, 'ros');
  const paths = existsSync(rosFolder) ? readdirSync(rosFolder, { recursive: true, encoding: 'utf8' }) : [];
  for (const path of paths.sort()) {
    const [, typeName] = /^(\w+\/(msg|srv)\/\w+)\.\2$/.exec(path.replaceAll('\\', '/')) ?? [];
    if (typeName !== undefined) sources.set(typeName, readFileSync(join(rosFolder, path), 'utf8'));
  }
  return sources;
}
