// Copies a package with all that it needs at run time, so that it works wherever it is put and whatever becomes
// of the checkout. Both the colcon install space and the root's npm tarball are made this way.
import { cpSync, existsSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { TaxelkitError } from '@taxelkit/foundation';
import { rclnodejsAddon } from '@taxelkit/ros-runtime/internal';
import { repositoryRoot } from '@taxelkit/testing';

export interface Manifest {
  name: string;
  bin?: Record<string, string>;
  files?: string[];
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

export interface StageOptions {
  /** Dependencies that are not copied. */
  leftOut?: readonly string[];
  /** Also copies the type declarations, for a copy that programs import. */
  withTypes?: boolean;
}

/** Only for compiling an addon, which is done by now. */
const BUILD_TOOLS = ['node-gyp', 'node-addon-api'];
const UNUSED_AT_RUN_TIME = /\.(map|[cm]?ts|cpp|hpp|h)$|^(readme|changelog).*\.md$/i;
const TYPE_DECLARATION = /\.d\.[cm]?ts$/;

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** Node's own search for a package. */
function findDependency(from: string, name: string): string | undefined {
  const candidate = join(from, 'node_modules', name);
  if (existsSync(candidate)) return realpathSync(candidate);
  return from === repositoryRoot || dirname(from) === from ? undefined : findDependency(dirname(from), name);
}

function dependencyClosure(packageFolder: string, { leftOut = [], withTypes }: StageOptions): Set<string> {
  const folders = new Set([realpathSync(packageFolder)]);
  for (const folder of folders) {
    const { name: dependant, dependencies = {}, optionalDependencies = {} } = readManifest(folder);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      if (leftOut.includes(name) || BUILD_TOOLS.includes(name)) continue;
      if (name.startsWith('@types/') && !withTypes) continue;
      const found = findDependency(folder, name);
      if (found !== undefined) folders.add(found);
      else if (!(name in optionalDependencies))
        throw new TaxelkitError('NOT_INSTALLED', `${dependant} needs ${name}; run npm ci`);
    }
  }
  return folders;
}

/** Tells whether a path inside a package is needed in its copy. */
function fileFilter(folder: string, { withTypes }: StageOptions): (path: string) => boolean {
  const { name, files = [] } = readManifest(folder);
  const published = ['package.json', 'LICENSE', 'bin', ...files.map((pattern) => pattern.split('/')[0])];
  const addon = name === 'rclnodejs' ? (rclnodejsAddon(folder) ?? '') : undefined;
  return (path) => {
    const [top = ''] = relative(folder, path).split(sep);
    if (top === '') return true;
    const isWantedType = withTypes && TYPE_DECLARATION.test(path);
    if (top === 'node_modules' || (UNUSED_AT_RUN_TIME.test(basename(path)) && !isWantedType)) return false;
    if (addon !== undefined && ['build', 'prebuilds'].includes(top))
      return (addon + sep).startsWith(path + sep);
    return !name.startsWith('@taxelkit/') || published.includes(top);
  };
}

/** Where a folder of the checkout goes. The layout of node_modules is kept, so each package finds the same versions. */
function stagedPath(folder: string, destination: string): string {
  return join(
    destination,
    relative(repositoryRoot, folder).replace(/^packages\b/, join('node_modules', '@taxelkit')),
  );
}

/** Fills `destination/node_modules`, and gives the folder of the package's own copy. */
export function stagePackage(packageFolder: string, destination: string, options: StageOptions = {}): string {
  rmSync(join(destination, 'node_modules'), { recursive: true, force: true });
  for (const folder of dependencyClosure(packageFolder, options)) {
    cpSync(folder, stagedPath(folder, destination), {
      recursive: true,
      dereference: true,
      filter: fileFilter(folder, options),
    });
  }
  return stagedPath(realpathSync(packageFolder), destination);
}
