import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import type { MessageDefinition } from '@foxglove/message-definition';
import {
  composeDefinition,
  formatFields,
  parseDefinition,
  qualifyTypeName,
} from '@taxelkit/ros-interfaces/internal';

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

/** Each folder that holds a ROS package's `msg/`, `srv/` and `action/`, with that package's name. */
function interfaceFolders(packageFolder: string): { folder: string; rosPackage: string }[] {
  const nested = ['ros', 'interfaces'].flatMap((parent) =>
    namesIn(join(packageFolder, parent)).map((rosPackage) => ({
      folder: join(packageFolder, parent, rosPackage),
      rosPackage,
    })),
  );
  const manifestPath = join(packageFolder, 'package.xml');
  const ownName = existsSync(manifestPath)
    ? /<name>(\w+)</.exec(readFileSync(manifestPath, 'utf8'))?.[1]
    : undefined;
  return ownName === undefined ? nested : [...nested, { folder: packageFolder, rosPackage: ownName }];
}

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).sort() : [];
}

/**
 * A package's interfaces: its own, those of the ROS packages in `ros/` (which colcon builds) and `interfaces/` (which
 * come with ROS), and the standard messages listed under `taxelkit.standardMessages` in its package.json.
 */
export function readInterfaceSources(packageFolder: string): InterfaceSources {
  const manifest = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8')) as {
    taxelkit?: { standardMessages?: string[] };
  };
  const sources = new Map(standardSourcesWithDependencies(manifest.taxelkit?.standardMessages ?? []));
  for (const { folder, rosPackage } of interfaceFolders(packageFolder)) {
    for (const kind of ['msg', 'srv', 'action']) {
      for (const file of namesIn(join(folder, kind)).filter((name) => name.endsWith(`.${kind}`))) {
        sources.set(
          `${rosPackage}/${kind}/${basename(file, `.${kind}`)}`,
          readFileSync(join(folder, kind, file), 'utf8'),
        );
      }
    }
  }
  return sources;
}
