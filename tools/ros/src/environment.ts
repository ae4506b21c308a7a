import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { TaxelkitError } from '@taxelkit/foundation';
import { capture } from './run.js';

/** A folder outside the checkout for things that are slow to make. Its name changes with what they depend on. */
export function cacheFolder(name: string, ...dependsOn: string[]): string {
  const { TAXELKIT_CACHE, XDG_CACHE_HOME } = process.env;
  const cache = TAXELKIT_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'taxelkit');
  return resolve(
    cache,
    `${name}-${createHash('sha256').update(dependsOn.join('\n')).digest('hex').slice(0, 8)}`,
  );
}

/** The environment after `source setupFile`. */
export function sourcedEnvironment(
  setupFile: string,
  env: NodeJS.ProcessEnv = process.env,
): NodeJS.ProcessEnv {
  const script = 'source "$1" >&2 && exec "$2" -p "JSON.stringify(process.env)"';
  return JSON.parse(
    capture('bash', ['-c', script, 'bash', setupFile, process.execPath], { env }),
  ) as NodeJS.ProcessEnv;
}

/** Gives the name of the sourced distribution. */
export function requireSourcedRos(): string {
  const { ROS_DISTRO, AMENT_PREFIX_PATH } = process.env;
  if (ROS_DISTRO && AMENT_PREFIX_PATH) return ROS_DISTRO;
  throw new TaxelkitError(
    'NO_ROS',
    'No ROS 2 is sourced. Source yours (source /opt/ros/<distribution>/setup.bash), or set up the test ROS with\n' +
      '  npm run ros:setup\nand source the file that it prints.',
  );
}

/** The sourced prefixes, overlays first. */
export function amentPrefixes(): string[] {
  return (process.env.AMENT_PREFIX_PATH ?? '').split(delimiter).filter(Boolean);
}

/** The packages that have registered a resource, such as `packages` or `rosidl_interfaces`, in one prefix. */
export function amentResources(prefix: string, resourceType: string): string[] {
  const folder = join(prefix, 'share/ament_index/resource_index', resourceType);
  return existsSync(folder) ? readdirSync(folder) : [];
}
